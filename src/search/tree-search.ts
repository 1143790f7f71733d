import type { Random } from "../core/random.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { Derivations, encode, type Tree } from "./derivation.ts";
import { swarmNearby } from "./nearby.ts";
import type { Proposal, Proposer, Scored } from "./proposer.ts";
import type { SearchSettings } from "./strategy.ts";
import { pso, type Swarm } from "./swarm.ts";
import { shifted, vary } from "./variation.ts";

interface TreeSearch {
  asked: number;
  /** The tree whose constants a swarm is tuning. */
  tuning: {
    readonly code: readonly number[];
    readonly dimensions: number;
    readonly swarm: Swarm;
  } | null;
}

const FRESH_TREES = 1000;
const TREES_BETWEEN_SWARMS = 1200;
const [PARTICLES, FLIGHTS] = [8, 5];
/** How far a swarm may move a constant, in the steps of `shifted`. */
const REACH = 2;

/**
 * Changes the derivation trees of the best sentences, and now and then lets a swarm tune one's
 * constants. With `origin`, it starts from that tree and not from random ones.
 */
export function treeSearch(
  grammar: Grammar,
  pulls: SearchSettings,
  origin: Tree | null = null,
): Proposer<TreeSearch> {
  const derivations = new Derivations(grammar);
  const swarmOf = (dimensions: number): SearchSettings => ({
    ...pulls,
    dimensions,
    population: PARTICLES,
    range: 2 * REACH,
  });
  const propose = (tree: Tree): Proposal => ({
    sentence: derivations.spell(tree),
    code: encode(tree),
  });

  const next = (state: TreeSearch, best: readonly Scored[], random: Random): Tree => {
    if (origin !== null && best.length === 0) return origin;
    if (
      best.length === 0 ||
      (origin === null && (state.asked < FRESH_TREES || random.below(50) === 0))
    ) {
      return derivations.grow(grammar.start, 4 + random.below(30), random);
    }
    const tree = derivations.decode(parentAmong(best, random, origin !== null));
    const dimensions =
      state.asked % TREES_BETWEEN_SWARMS === 0 ? derivations.constantsOf(tree).length : 0;
    if (dimensions > 0)
      state.tuning = {
        code: encode(tree),
        dimensions,
        swarm: swarmNearby(swarmOf(dimensions), random),
      };
    else
      vary(tree, {
        derivations,
        random,
        donor: () => derivations.decode(best[random.below(best.length)].code),
      });
    return tree;
  };

  return {
    start: () => ({ asked: 0, tuning: null }),
    ask(state, best, random) {
      state.asked++;
      const changed = state.tuning === null ? next(state, best, random) : null;
      if (state.tuning === null) return propose(changed as Tree);
      const { code, dimensions, swarm } = state.tuning;
      const tree = derivations.decode(code);
      const point = pso.ask(swarm, swarmOf(dimensions), random);
      for (const [at, [node, place, slot]] of derivations.constantsOf(tree).entries()) {
        if (point[at] !== REACH)
          node.parts[place] = shifted(node.parts[place] as number, point[at] - REACH, slot);
      }
      return propose(tree);
    },
    tell(state, fitness) {
      if (state.tuning === null) return;
      const { swarm, dimensions } = state.tuning;
      pso.tell(swarm, fitness, swarmOf(dimensions));
      if (swarm.told >= PARTICLES * FLIGHTS) state.tuning = null;
    },
  };
}

/** One of the best within a random size, so that small trees keep their turn. */
function parentAmong(
  best: readonly Scored[],
  random: Random,
  ignoresSize: boolean,
): readonly number[] {
  const largest = best.reduce((most, { size }) => Math.max(most, size), 0);
  const cap = ignoresSize ? largest : Math.ceil(largest * Math.sqrt(random.real()));
  const fitting = best.filter(({ size }) => size <= cap);
  const among = fitting.length > 0 ? fitting : best;
  return among[Math.floor(-4 * Math.log(1 - random.real())) % among.length].code;
}
