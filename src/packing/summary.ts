import { sumBy } from "../core/lists.ts";
import { addFitness, excessPercent, type Fitness } from "./fitness.ts";
import { type Instance, lowerBound } from "./instance.ts";

/** Fitness summed over instances, beside their lower bound. */
export interface Summary extends Fitness {
  readonly lowerBound: number;
  readonly excessPercent: number;
}

export function withBound({ bins, difference, falkenauer }: Fitness, bound: number): Summary {
  return {
    bins,
    difference,
    falkenauer,
    lowerBound: bound,
    excessPercent: excessPercent(bins, bound),
  };
}

export function summarize(scores: readonly Fitness[], instances: readonly Instance[]): Summary {
  return withBound(addFitness(scores), sumBy(instances, lowerBound));
}

export function addSummaries(parts: readonly Summary[]): Summary {
  return withBound(
    addFitness(parts),
    sumBy(parts, (part) => part.lowerBound),
  );
}

/** Bins over the optimum. All null unless the optimum is proven for every instance. */
export interface Gap {
  readonly optimum: number | null;
  readonly gap: number | null;
  readonly gapPercent: number | null;
}

export function gapTo(bins: number, sets: readonly Pick<Gap, "optimum">[]): Gap {
  if (sets.some((set) => set.optimum === null))
    return { optimum: null, gap: null, gapPercent: null };
  const optimum = sumBy(sets, (set) => set.optimum ?? 0);
  return { optimum, gap: bins - optimum, gapPercent: excessPercent(bins, optimum) };
}
