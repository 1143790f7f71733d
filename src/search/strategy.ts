import type { Random } from "../core/random.ts";

export const STRATEGY_NAMES = ["pso", "peso", "ga", "random", "tree"] as const;
export type StrategyName = (typeof STRATEGY_NAMES)[number];

/** The tree search is in `tree-search.ts`. The others move points in a box. */
export type VectorStrategyName = Exclude<StrategyName, "tree">;

export interface SearchSettings {
  readonly dimensions: number;
  /** Coordinates are in [0, range). */
  readonly range: number;
  /** Particles, or individuals. */
  readonly population: number;
  readonly w: number;
  /** The pull towards the global best. */
  readonly phi1: number;
  /** The pull towards the particle's own best. */
  readonly phi2: number;
  readonly crossover: number;
  /** The chance that a coordinate is redrawn. */
  readonly mutation: number;
  readonly tournament: number;
  readonly elites: number;
}

/**
 * A minimiser that is asked for one point, then told its fitness, in strict turns. Its state is
 * plain data, so it can be saved between any two calls. An invalid point has infinite fitness.
 */
export interface Strategy<State> {
  start(settings: SearchSettings, random: Random): State;
  ask(state: State, settings: SearchSettings, random: Random): Float64Array;
  tell(state: State, fitness: number, settings: SearchSettings): void;
}

export function randomPoint({ dimensions, range }: SearchSettings, random: Random): Float64Array {
  const point = new Float64Array(dimensions);
  for (let d = 0; d < dimensions; d++) point[d] = random.real() * range;
  return point;
}

/** Redraws each coordinate with the given probability, in place. */
export function mutate(point: Float64Array, chance: number, range: number, random: Random): void {
  for (let d = 0; d < point.length; d++) {
    if (random.real() < chance) point[d] = random.real() * range;
  }
}
