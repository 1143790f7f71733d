import { range } from "../core/lists.ts";
import { type Instance, type SortDirection, sortedOrder } from "../packing/instance.ts";

/** Which gaps a heuristic picks for which item sizes. Both are cut into equal steps of the capacity. */
export interface Policy {
  readonly steps: number;
  /** For each step of size: the items that went to each step of gap, and those that opened a bin. */
  readonly gaps: number[][];
  readonly opened: number[];
}

const STEPS = 50;

/** Replays packings, each given as the bin of each item, in the order in which the items were placed. */
export function policyOf(
  instances: readonly Instance[],
  assignments: readonly ArrayLike<number>[],
  itemOrder: SortDirection | null,
): Policy {
  const gaps = range(STEPS).map(() => range(STEPS).fill(0));
  const opened = range(STEPS).fill(0);
  for (const [at, { items, capacity }] of instances.entries()) {
    const stepOf = (length: number): number => Math.ceil((length * STEPS) / capacity) - 1;
    const loads = new Int32Array(items.length);
    for (const item of sortedOrder(items, itemOrder)) {
      const bin = assignments[at][item];
      if (loads[bin] === 0) opened[stepOf(items[item])]++;
      else gaps[stepOf(items[item])][stepOf(capacity - loads[bin])]++;
      loads[bin] += items[item];
    }
  }
  return { steps: STEPS, gaps, opened };
}
