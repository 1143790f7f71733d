import type { Cells } from "./cells.ts";
import type { Layout } from "./layout.ts";
import type { Operation } from "./operations.ts";

/** Values to read from: an array's cells, or with a size of 1 a number to repeat. */
export type Operand = Pick<Cells, "data" | "at" | "size">;

/** Writes an operation's results. Each common one has its own loop, as a call would cost more. */
export function combine(
  loop: number,
  apply: Operation["float"],
  result: Operand,
  left: Operand,
  right: Operand,
): void {
  if (result.size >= LONG && loop >= 1 && loop <= 4) {
    combineLong(loop, result, left, right);
    return;
  }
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

const LONG = 64;

/** Over a long array, loops without a stride are twice as fast. */
function combineLong(loop: number, result: Operand, left: Operand, right: Operand): void {
  const { data: out, at, size } = result;
  const { data: a, at: i } = left;
  const { data: b, at: j } = right;
  if (right.size === 1) {
    const y = b[j];
    if (loop <= 2)
      for (let k = 0, add = loop === 1 ? y : -y; k < size; k++) out[at + k] = a[i + k] + add;
    else if (loop === 3) for (let k = 0; k < size; k++) out[at + k] = a[i + k] * y;
    else for (let k = 0; k < size; k++) out[at + k] = a[i + k] / y;
  } else if (left.size === 1) {
    const x = a[i];
    if (loop === 1) for (let k = 0; k < size; k++) out[at + k] = x + b[j + k];
    else if (loop === 2) for (let k = 0; k < size; k++) out[at + k] = x - b[j + k];
    else if (loop === 3) for (let k = 0; k < size; k++) out[at + k] = x * b[j + k];
    else for (let k = 0; k < size; k++) out[at + k] = x / b[j + k];
  } else if (loop === 1) for (let k = 0; k < size; k++) out[at + k] = a[i + k] + b[j + k];
  else if (loop === 2) for (let k = 0; k < size; k++) out[at + k] = a[i + k] - b[j + k];
  else if (loop === 3) for (let k = 0; k < size; k++) out[at + k] = a[i + k] * b[j + k];
  else for (let k = 0; k < size; k++) out[at + k] = a[i + k] / b[j + k];
}

/** One side has runs and the other has not. A long run is combined as one number. */
export function combineWithRuns(
  { loop, float }: Operation,
  result: Cells,
  left: Cells,
  right: Cells,
): void {
  const [runs, dense] = left.layout === null ? [right, left] : [left, right];
  const { ends, singles } = runs.layout as Layout;
  const apply = (start: number, size: number, other: Operand): void => {
    const part = { data: dense.data, at: dense.at + start, size };
    const target = { data: result.data, at: result.at + start, size };
    if (runs === left) combine(loop, float, target, other, part);
    else combine(loop, float, target, part, other);
  };
  if (ends.length - singles > result.size / 32) apply(0, result.size, runs.on(null));
  else {
    apply(0, singles, { data: runs.data, at: runs.at, size: singles });
    for (let run = singles, start = singles; run < ends.length; start = ends[run++]) {
      apply(start, ends[run] - start, { data: runs.data, at: runs.at + run, size: 1 });
    }
  }
}
