import { geneticAlgorithm } from "./genetic.ts";
import {
  randomPoint,
  type Strategy,
  type StrategyName,
  type VectorStrategyName,
} from "./strategy.ts";
import { peso, pso } from "./swarm.ts";

/** The control: it learns nothing from what it is told. */
const randomSearch: Strategy<null> = {
  start: () => null,
  ask: (_state, settings, random) => randomPoint(settings, random),
  tell: () => undefined,
};

export const STRATEGIES: Readonly<Record<VectorStrategyName, Strategy<unknown>>> = {
  pso,
  peso,
  ga: geneticAlgorithm,
  random: randomSearch,
};

export const STRATEGY_TITLES: Readonly<Record<StrategyName, string>> = {
  pso: "PSO",
  peso: "PESO",
  ga: "GA",
  random: "Random",
  tree: "Tree",
};
