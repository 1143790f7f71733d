import { countItems, type Instance, totalSize } from "../packing/instance.ts";
import type { Sample } from "./training.ts";

/** The instances that one stage of a race adds to those before it. */
export interface Stage extends Sample {
  readonly items: number;
  /** The size of all items up to and including this stage's, in bins. */
  readonly volume: number;
  /** A screen is the start of one long instance. It counts towards no later stage. */
  readonly isScreen: boolean;
}

const GROWTH = 5;
const LEAST_ITEMS = 800;

const volumeOf = (instances: readonly Instance[]): number =>
  instances.reduce((total, { items, capacity }) => total + totalSize(items) / capacity, 0);

/** Cuts a sample into stages that grow fivefold, each with its share of every set. `turn`, from 0 to 1, is where in the sets they start. */
export function stagesOf({ instances, setOf }: Sample, mayCut: boolean, turn: number): Stage[] {
  const before: number[] = [];
  const order = instances
    .map(({ items }, at) => {
      before[setOf[at]] = (before[setOf[at]] ?? 0) + items.length;
      return { at, middle: before[setOf[at]] - items.length / 2 };
    })
    .sort((a, b) => a.middle - b.middle)
    .map(({ at }) => at);
  order.push(...order.splice(0, Math.floor(turn * order.length)));
  const ends = [countItems(instances)];
  while (ends[0] / GROWTH >= LEAST_ITEMS) ends.unshift(ends[0] / GROWTH);
  const stages: Stage[] = [];
  let [taken, volume] = [0, 0];
  for (const end of ends) {
    const next = instances[order[0]];
    if (taken === 0 && next.items.length > 2 * end && end < (ends.at(-1) as number)) {
      const start = [{ ...next, items: next.items.subarray(0, end) }];
      if (mayCut)
        stages.push({
          instances: start,
          setOf: [0],
          items: countItems(start),
          volume: volumeOf(start),
          isScreen: true,
        });
      continue;
    }
    const places: number[] = [];
    while (
      order.length > 0 &&
      (taken === 0 || taken + instances[order[0]].items.length / 2 <= end)
    ) {
      taken += instances[order[0]].items.length;
      places.push(order.shift() as number);
    }
    const own = places.map((at) => instances[at]);
    volume += volumeOf(own);
    if (own.length > 0)
      stages.push({
        instances: own,
        setOf: places.map((at) => setOf[at]),
        items: countItems(own),
        volume,
        isScreen: false,
      });
  }
  return stages;
}
