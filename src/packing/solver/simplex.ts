import type { Meter } from "../../core/meter.ts";
import { type Columns, firstColumns, isPattern, jitter, selectColumns } from "./columns.ts";

/** A covering LP between two steps: plain data. The basis has a column for each row. */
export interface Master {
  columns: Columns;
  basis: number[];
}

export function startMaster(rows: number): Master {
  return {
    columns: firstColumns(rows),
    basis: Array.from({ length: rows }, (_, row) => rows + row),
  };
}

const TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-7;
const SPREAD = 1e-5;
const MOST_ENTRIES = 60_000;

/**
 * The revised simplex method on a dense inverse: the dual method after the demands change, and the
 * primal after columns are added. Nothing rests on its accuracy, as every bound is checked apart.
 */
export class Simplex {
  readonly master: Master;
  /** How much of each basic column is used. */
  readonly usage: Float64Array;
  readonly duals: Float64Array;
  readonly #size: number;
  readonly #inverse: Float64Array;
  readonly #direction: Float64Array;
  readonly #meter: Meter;
  #cursor = 0;

  constructor(master: Master, meter: Meter) {
    const size = master.basis.length;
    this.master = master;
    this.#size = size;
    this.#meter = meter;
    this.#inverse = new Float64Array(size * size);
    [this.usage, this.duals, this.#direction] = [0, 1, 2].map(() => new Float64Array(size));
    const wanted = master.basis.toSorted((a, b) => this.#entries(a) - this.#entries(b));
    const isFree = wanted.map(() => true);
    for (let row = 0; row < size; row++) {
      master.basis[row] = size + row;
      this.#inverse[row * size + row] = 1;
    }
    for (const column of wanted) {
      this.#aim(column);
      let row = -1;
      for (let other = 0, largest = LEAST_PIVOT; other < size; other++) {
        if (isFree[other] && Math.abs(this.#direction[other]) > largest)
          [row, largest] = [other, Math.abs(this.#direction[other])];
      }
      if (row < 0) continue;
      isFree[row] = false;
      this.#exchange(row, column);
    }
    for (let row = 0; row < size; row++)
      this.#shiftDuals(row, master.columns.costs[master.basis[row]]);
  }

  get objective(): number {
    const { basis, columns } = this.master;
    let total = 0;
    for (let row = 0; row < this.#size; row++)
      if (isPattern(columns, basis[row])) total += this.usage[row];
    return total;
  }

  #entries(column: number): number {
    return this.master.columns.starts[column + 1] - this.master.columns.starts[column];
  }

  setDemands(counts: readonly number[]): void {
    const [size, inverse] = [this.#size, this.#inverse];
    const needs = Float64Array.from(counts, (count, row) => count - 1e-8 * (1 + jitter(row)));
    for (let row = 0; row < size; row++) {
      let total = 0;
      for (let k = 0, at = row * size; k < size; k++) total += inverse[at + k] * needs[k];
      this.usage[row] = total;
    }
    this.#meter.charge(size * size);
  }

  /** Pivots until it is optimal or the objective is at most `enough`. False if the meter ran out first. */
  solve(enough: number): boolean {
    const hasTime = (): boolean => this.#meter.spent < 3 * this.#meter.allowance;
    if (this.#leavingRow() >= 0) {
      // The dual method needs no negative reduced cost, and stalls on equal ones. It gets costs of its own.
      const slacks = Float64Array.from(
        this.master.columns.costs,
        (_, column) => Math.max(0, this.#reducedCost(column)) + SPREAD * (1 + jitter(column)),
      );
      for (const column of this.master.basis) slacks[column] = 0;
      const rates = new Float64Array(slacks.length);
      this.#meter.charge(25 * slacks.length);
      for (let row = this.#leavingRow(); row >= 0 && hasTime(); row = this.#leavingRow())
        this.#dualPivot(row, slacks, rates);
    }
    while (hasTime()) {
      if (this.objective <= enough || !this.#primalPivot()) return true;
    }
    return false;
  }

  /** Drops the columns that are furthest from being of use, once there are many. */
  prune(): void {
    const { master } = this;
    const count = master.columns.costs.length;
    const most =
      3 * this.#size +
      Math.min(8 * this.#size + 100, (MOST_ENTRIES * count) / master.columns.rows.length);
    if (count <= most) return;
    const basic = new Set(master.basis);
    const slack = master.columns.costs.map((_, column) =>
      column < 3 * this.#size || basic.has(column) ? -Infinity : this.#reducedCost(column),
    );
    const kept = [...slack.keys()]
      .sort((a, b) => slack[a] - slack[b] || 0)
      .slice(0, Math.max(4 * this.#size, 0.6 * most))
      .sort((a, b) => a - b);
    master.basis = master.basis.map((column) => kept.indexOf(column));
    master.columns = selectColumns(master.columns, kept);
    this.#meter.charge(400 * count);
  }

  #reducedCost(column: number): number {
    const { starts, rows, amounts, costs } = this.master.columns;
    let cost = costs[column];
    for (let at = starts[column], end = starts[column + 1]; at < end; at++)
      cost -= amounts[at] * this.duals[rows[at]];
    return cost;
  }

  /** Puts a column in terms of the basis. */
  #aim(column: number): void {
    const { starts, rows, amounts } = this.master.columns;
    const [size, inverse, direction] = [this.#size, this.#inverse, this.#direction.fill(0)];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      for (let row = 0, cell = rows[at], amount = amounts[at]; row < size; row++, cell += size)
        direction[row] += amount * inverse[cell];
    }
    this.#meter.charge(2 * size * (2 + this.#entries(column)));
  }

  #exchange(row: number, column: number): void {
    const [size, inverse, direction] = [this.#size, this.#inverse, this.#direction];
    const places: number[] = [];
    const entries: number[] = [];
    for (let k = 0, at = row * size; k < size; k++, at++) {
      inverse[at] = Math.abs(inverse[at]) < 1e-13 ? 0 : inverse[at] / direction[row];
      if (inverse[at] === 0) continue;
      places.push(k);
      entries.push(inverse[at]);
    }
    let touched = 0;
    for (let other = 0; other < size; other++) {
      const factor = direction[other];
      if (other === row || Math.abs(factor) < 1e-13) continue;
      for (let k = 0, at = other * size; k < places.length; k++)
        inverse[at + places[k]] -= factor * entries[k];
      touched++;
    }
    this.master.basis[row] = column;
    this.#meter.charge(300 + 6 * size + touched * places.length);
  }

  #shiftDuals(row: number, by: number): void {
    for (let k = 0, at = row * this.#size; k < this.#size; k++)
      this.duals[k] += by * this.#inverse[at + k];
  }

  #pivot(row: number, column: number): void {
    const { usage } = this;
    const [step, cost] = [usage[row] / this.#direction[row], this.#reducedCost(column)];
    for (let other = 0; other < this.#size; other++) usage[other] -= step * this.#direction[other];
    usage[row] = step;
    this.#exchange(row, column);
    this.#shiftDuals(row, cost);
  }

  #primalPivot(): boolean {
    const count = this.master.columns.costs.length;
    let [column, least, seen] = [-1, -10 * TOLERANCE, 0];
    for (; seen < count && (column < 0 || seen < 4 * this.#size); seen++) {
      this.#cursor = this.#cursor + 1 < count ? this.#cursor + 1 : 0;
      const cost = this.#reducedCost(this.#cursor);
      if (cost < least) [column, least] = [this.#cursor, cost];
    }
    this.#meter.charge(10 * seen);
    if (column < 0) return false;
    this.#aim(column);
    let [row, ratio] = [-1, Infinity];
    for (let other = 0; other < this.#size; other++) {
      const rate = this.#direction[other];
      const own = rate > LEAST_PIVOT ? (this.usage[other] + TOLERANCE / 2) / rate : Infinity;
      if (own < ratio) [row, ratio] = [other, own];
    }
    if (row < 0) return false;
    this.usage[row] = Math.max(0, this.usage[row]);
    this.#pivot(row, column);
    return true;
  }

  /** The leaving row is the steepest, which takes far fewer pivots than the most negative. */
  #leavingRow(): number {
    const [size, inverse] = [this.#size, this.#inverse];
    let [row, steepest] = [-1, 0];
    for (let other = 0; other < size; other++) {
      if (this.usage[other] >= -TOLERANCE) continue;
      let norm = 0;
      for (let at = other * size, end = at + size; at < end; at++)
        norm += inverse[at] * inverse[at];
      if (this.usage[other] ** 2 / norm > steepest)
        [row, steepest] = [other, this.usage[other] ** 2 / norm];
      this.#meter.charge(size);
    }
    return row;
  }

  #dualPivot(row: number, slacks: Float64Array, rates: Float64Array): void {
    const { starts, rows, amounts } = this.master.columns;
    const line = this.#inverse.subarray(row * this.#size, (row + 1) * this.#size);
    let column = -1;
    let ratio = Infinity;
    for (let other = 0, at = 0; other < slacks.length; other++) {
      let rate = 0;
      for (const end = starts[other + 1]; at < end; at++) rate -= amounts[at] * line[rows[at]];
      rates[other] = rate;
      if (slacks[other] + TOLERANCE < ratio * rate && rate > LEAST_PIVOT) {
        column = other;
        ratio = (slacks[other] + TOLERANCE) / rate;
      }
    }
    this.#meter.charge(5 * slacks.length + rows.length);
    if (column < 0) {
      this.usage[row] = 0;
      return;
    }
    const step = slacks[column] / rates[column];
    for (let other = 0; other < slacks.length; other++)
      slacks[other] = Math.abs(slacks[other] - step * rates[other]);
    this.#aim(column);
    this.#pivot(row, column);
  }
}
