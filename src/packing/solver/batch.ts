import type { Meter } from "../../core/meter.ts";
import type { Instance } from "../instance.ts";
import { type Solution, solutionOf, startSolver, stepSolver, workOf } from "./solver.ts";
import type { SolverState } from "./state.ts";

/** The solver on a list of instances, as plain data that can be saved between slices. */
export interface Batch<Result> {
  readonly results: Result[];
  current: SolverState | null;
  /** The work of the finished instances. */
  spent: number;
}

export interface Allowance {
  readonly each: number;
  readonly total: number;
}

/** Most instances are easy, so one may take this many equal shares of what is left. */
const SHARES = 6;

export function startBatch<Result>(): Batch<Result> {
  return { results: [], current: null, spent: 0 };
}

/** True once every instance has a result. `keep` picks what to keep of each. */
export function advanceBatch<Result>(
  batch: Batch<Result>,
  instances: readonly Instance[],
  { each, total }: Allowance,
  meter: Meter,
  keep: (solution: Solution, instance: Instance) => Result,
): boolean {
  while (batch.results.length < instances.length) {
    const instance = instances[batch.results.length];
    const later = instances.length - batch.results.length - 1;
    const allowed = Math.min(each, ((total - batch.spent) * SHARES) / (SHARES + later));
    batch.current ??= startSolver(instance, meter);
    const state = batch.current;
    if (state.bins > state.bound && workOf(state) < allowed) stepSolver(state, instance, meter);
    else {
      batch.results.push(keep(solutionOf(state, instance), instance));
      batch.spent += workOf(state);
      batch.current = null;
      meter.charge(200 * instance.items.length);
    }
    if (meter.exhausted) break;
  }
  return batch.results.length === instances.length;
}
