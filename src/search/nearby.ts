import type { Random } from "../core/random.ts";
import type { SearchSettings } from "./strategy.ts";
import { pso, type Swarm } from "./swarm.ts";

/** A swarm that starts around the middle of its range, where the point to improve lies. */
export function swarmNearby(settings: SearchSettings, random: Random): Swarm {
  const { dimensions, range } = settings;
  const swarm = pso.start(settings, random);
  for (let at = 0; at < swarm.positions.length; at++) {
    // Most of a good point is right, so a particle moves only a few of its coordinates at first.
    const moves = at >= dimensions && random.real() < Math.max(0.2, 2 / dimensions);
    swarm.positions[at] =
      range / 2 + (moves ? (swarm.positions[at] - range / 2) * random.real() : 0);
    swarm.velocities[at] *= moves ? 0.5 : 0.1;
  }
  swarm.ownBest.set(swarm.positions);
  swarm.trials.set(swarm.positions);
  return swarm;
}
