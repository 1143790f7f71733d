import type { Meter } from "../core/meter.ts";
import type { Random, RandomState } from "../core/random.ts";
import type { Scoring } from "../heuristic/scoring.ts";
import type { Fitness } from "../packing/fitness.ts";
import type { Summary } from "../packing/summary.ts";
import { withBound } from "../packing/summary.ts";
import { objective } from "./objective.ts";

export type Phase = "reference" | "search" | "validation" | "test" | "done";

export interface Finalist {
  readonly heuristic: string;
  /** The objective on the training instances. */
  readonly fitness: number;
  readonly training: Fitness;
  /** Only on a front. */
  readonly nodes?: number;
}

export interface SampleBounds {
  readonly training: number;
  readonly validation: number;
}

/** One way to fill a run's finalists. What it must keep is in `RunState.search`. */
export interface Search {
  start(random: Random): unknown;
  /** Does a little more. True once the search is over. */
  step(state: RunState, random: Random, meter: Meter): boolean;
}

/** A finalist of a race. Validation and test are null until the run gets there. */
export interface FrontPoint extends Pick<Finalist, "heuristic" | "fitness"> {
  readonly nodes: number;
  readonly training: Summary;
  readonly validation: Summary | null;
  readonly test: Summary | null;
}

/** The best fitness so far, each time that it improved. */
export interface Improvement {
  readonly evaluations: number;
  readonly fitness: number;
}

export interface RunScores {
  readonly training: Summary;
  /** Null where the run has no validation instances. */
  readonly validation: Summary | null;
  /** The instances of the run's sets that neither search nor validation saw. */
  readonly test: Summary | null;
  /** Every instance of the run's sets, and then each set alone. Null after an overflow. */
  readonly whole: Summary | null;
  readonly sets: readonly (Summary & { readonly id: string })[];
}

export interface RunResult {
  readonly outcome: "found" | "overflow" | "nothing-valid";
  readonly reason: string | null;
  readonly best: { readonly heuristic: string; readonly fitness: number } | null;
  readonly scores: RunScores | null;
}

/** A run between two slices: plain data that survives a structured clone. */
export interface RunState {
  phase: Phase;
  random: RandomState;
  search: unknown;
  /** The heuristic being scored, where a slice ended in the middle of it. */
  trial: { readonly heuristic: string; readonly scoring: Scoring } | null;
  evaluations: number;
  /** Item placements charged to the budget: a whole sample for each heuristic scored on it. */
  placements: number;
  /** Best Fit's totals by set: on the training sample, then on the validation sample. */
  readonly bestFit: number[][];
  /** Best first. */
  readonly finalists: Finalist[];
  /** For each finalist so far; null where it overflowed. */
  readonly validated: ({ readonly objective: number; readonly totals: Fitness } | null)[];
  readonly history: Improvement[];
  result: RunResult | null;
  /** Only in a race: the samples' lower bounds, and each finalist's score on the test instances. */
  readonly raced?: { readonly bounds: SampleBounds; readonly tested: (Summary | null)[] };
}

const LONGEST_HISTORY = 2000;

export function noteImprovement({ history, evaluations }: RunState, fitness: number): void {
  history.splice(LONGEST_HISTORY - 1);
  history.push({ evaluations: evaluations + 1, fitness });
}

/** What a run shows of itself, under way or at its end. */
export interface RunProgress {
  readonly phase: Phase;
  readonly evaluations: number;
  readonly placements: number;
  readonly best: RunResult["best"];
  /** Best Fit's fitness on the training instances, to set beside the history. */
  readonly bestFit: number | null;
  readonly history: readonly Improvement[];
  readonly outcome: RunResult["outcome"] | null;
  readonly scores: RunScores | null;
  /** After a race: the best of each size that beats all smaller ones, smallest first. */
  readonly front?: readonly FrontPoint[];
  /** In a tuning: how the heuristic scored as it was sent. */
  readonly original?: Omit<FrontPoint, "nodes">;
}

function pointsOf({
  finalists,
  validated,
  raced,
}: RunState): Pick<RunProgress, "front" | "original"> {
  if (raced === undefined) return {};
  const points = finalists.map(({ heuristic, nodes, fitness, training }, at) => ({
    heuristic,
    nodes: nodes as number,
    fitness,
    training: withBound(training, raced.bounds.training),
    validation: validated[at] ? withBound(validated[at].totals, raced.bounds.validation) : null,
    test: raced.tested[at] ?? null,
  }));
  return finalists.some(({ nodes }) => nodes === undefined)
    ? { original: points.at(-1) }
    : { front: points.reverse() };
}

export function progressOf(state: RunState): RunProgress {
  const { phase, evaluations, placements, history, result } = state;
  const leader = state.finalists.at(0);
  const bestFit = state.bestFit.at(0);
  return {
    phase,
    evaluations,
    placements,
    best:
      result?.best ?? (leader ? { heuristic: leader.heuristic, fitness: leader.fitness } : null),
    bestFit: bestFit ? objective(bestFit, bestFit) : null,
    history,
    outcome: result?.outcome ?? null,
    scores: result?.scores ?? null,
    ...pointsOf(state),
  };
}
