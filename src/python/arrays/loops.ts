import { machine } from "../machine.ts";
import type { Cells } from "./cells.ts";
import type { Operation } from "./operations.ts";

/** Values to read from: an array's cells, or with a size of 1 a number to repeat. */
export type Operand = Pick<Cells, "data" | "at" | "size">;

/** Writes an operation's results. Each common one has its own loop, as a call would cost more. */
export function combine(
  loop: number,
  apply: Operation["float"],
  result: Cells,
  left: Operand,
  right: Operand,
): void {
  const out = result.data;
  const a = left.data;
  const b = right.data;
  const di = left.size === 1 ? 0 : 1;
  const dj = right.size === 1 ? 0 : 1;
  const end = result.at + result.size;
  let i = left.at;
  let j = right.at;
  let k = result.at;
  switch (loop) {
    case 1:
      for (; k < end; k++, i += di, j += dj) out[k] = a[i] + b[j];
      break;
    case 2:
      for (; k < end; k++, i += di, j += dj) out[k] = a[i] - b[j];
      break;
    case 3:
      for (; k < end; k++, i += di, j += dj) out[k] = a[i] * b[j];
      break;
    case 4:
      for (; k < end; k++, i += di, j += dj) out[k] = a[i] / b[j];
      break;
    case 5:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] < b[j]);
      break;
    case 6:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] <= b[j]);
      break;
    case 7:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] > b[j]);
      break;
    case 8:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] >= b[j]);
      break;
    case 9:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] === b[j]);
      break;
    case 10:
      for (; k < end; k++, i += di, j += dj) out[k] = +(a[i] !== b[j]);
      break;
    case 11:
      for (; k < end; k++, i += di, j += dj) out[k] = Math.max(a[i], b[j]);
      break;
    case 12:
      for (; k < end; k++, i += di, j += dj) out[k] = Math.min(a[i], b[j]);
      break;
    default:
      for (; k < end; k++, i += di, j += dj) out[k] = apply(a[i], b[j]);
  }
}

interface Memo {
  readonly apply: (value: number, parameter: number) => number;
  readonly parameter: number;
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
}

const LONGEST_MEMO = 16_384;
const MOST_MEMOS = 8;
const memos: Memo[] = [];

/**
 * Maps with a costly function. A long array often repeats its neighbours, or is what it was in the
 * last call, as any function of `np.arange` is; both are looked up instead.
 */
export function mapCostly(
  cells: Cells,
  apply: Memo["apply"],
  parameter: number,
  cost: number,
): Cells {
  const result = cells.blank();
  const { data, at, size } = cells;
  const { data: out, at: to } = result;
  const place =
    size < 256 || size > LONGEST_MEMO || machine.layout === null ? MOST_MEMOS : machine.maps++;
  if (place >= MOST_MEMOS) {
    machine.work += cost * size;
    for (let k = 0; k < size; k++) out[to + k] = apply(data[at + k], parameter);
    return result;
  }
  const known = memos[place];
  if (known?.apply !== apply || !Object.is(known.parameter, parameter)) {
    const inputs = (known?.inputs ?? new Float64Array(LONGEST_MEMO)).fill(Number.NaN);
    memos[place] = { apply, parameter, inputs, outputs: known?.outputs ?? inputs.slice() };
  }
  const { inputs, outputs } = memos[place];
  let misses = 0;
  for (let k = 0; k < size; k++) {
    const value = data[at + k];
    // The two zeros are equal, and may map apart.
    if (value !== inputs[k] || value === 0) {
      const repeats = k > 0 && Object.is(value, inputs[k - 1]);
      outputs[k] = repeats ? outputs[k - 1] : apply(value, parameter);
      inputs[k] = value;
      if (!repeats) misses++;
    }
    out[to + k] = outputs[k];
  }
  machine.work += size + cost * misses;
  return result;
}
