import * as fc from "fast-check";
import { Random } from "../../src/core/random.ts";
import { createInstance } from "../../src/packing/instance.ts";

/** The optimum by dynamic programming over subsets: the least (bins, last load) for each. */
export function bruteForce(sizes, capacity) {
  const least = new Float64Array(2 ** sizes.length).fill(Number.POSITIVE_INFINITY);
  least[0] = capacity;
  for (let subset = 0; subset < least.length; subset++) {
    const load = least[subset] % (capacity + 1);
    for (const [item, size] of sizes.entries()) {
      const next = least[subset] + size + (load + size > capacity ? capacity + 1 - load : 0);
      if (!((subset >> item) & 1))
        least[subset | (1 << item)] = Math.min(least[subset | (1 << item)], next);
    }
  }
  return Math.floor(least.at(-1) / (capacity + 1));
}

export const smallInstances = fc.nat().map((seed) => {
  const random = Random.from("small", seed);
  const capacity = [12, 30, 100][random.below(3)];
  const [low, high] = [
    [0.01, 1],
    [0.2, 0.5],
    [0.15, 0.65],
    [0.25, 0.42],
  ][random.below(4)].map((share) => Math.ceil(share * capacity));
  return createInstance(
    "small",
    capacity,
    Array.from({ length: random.between(1, 13) }, () => random.between(low, high)),
  );
});
