import type { Meter } from "../../core/meter.ts";
import type { Demand, Pattern } from "../demand.ts";
import { Frontier } from "../frontier.ts";

export interface Priced {
  /** No bin is worth more than this. Null if that could not be settled. */
  readonly most: number | null;
  /** Some bins that are worth more than was asked. */
  readonly patterns: Pattern[];
}

const MOST_STEPS = 20_000_000;

/** Finds the bins of greatest value. Those worth `enough` or less are of no interest. */
export function price(
  { capacity, sizes, counts }: Demand,
  values: ArrayLike<number>,
  enough: number,
  meter: Meter,
): Priced {
  const kinds = [...sizes.keys()].filter((kind) => counts[kind] > 0 && values[kind] > 0);
  kinds.sort((a, b) => values[b] / sizes[b] - values[a] / sizes[a] || a - b);
  const smallest = kinds.map((kind) => sizes[kind]);
  for (let at = kinds.length - 2; at >= 0; at--)
    smallest[at] = Math.min(smallest[at], smallest[at + 1]);
  const frontier = new Frontier(capacity);
  const lots: [number, number][] = [];
  const found: [number, number, number][] = [];
  for (const [at, kind] of kinds.entries()) {
    if (frontier.isEmpty || frontier.steps > MOST_STEPS) break;
    const [size, value] = [sizes[kind], values[kind]];
    const rest = frontier.within(capacity - size);
    if (rest !== null && rest[0] + value > enough) found.push([rest[0] + value, rest[1], kind]);
    // Lots of 1, 2, 4 and so on make up any number of copies.
    for (
      let left = Math.min(counts[kind], Math.floor(capacity / size)), lot = 1;
      left > 0;
      left -= lot, lot = Math.min(2 * lot, left)
    ) {
      const next = left > lot ? at : at + 1;
      const density = next < kinds.length ? values[kinds[next]] / sizes[kinds[next]] : 0;
      frontier.add(
        lots.push([kind, lot]) - 1,
        lot * size,
        lot * value,
        smallest[next] ?? Infinity,
        density,
        enough,
      );
    }
  }
  meter.charge(5 * frontier.steps + 150 * kinds.length);
  const patternOf = (subset: number): number[] =>
    frontier
      .labelsOf(subset)
      .flatMap((label) => Array<number>(lots[label][1]).fill(lots[label][0]));
  const patterns = found
    .sort((a, b) => b[0] - a[0])
    .slice(0, 40)
    .map(([, subset, kind]) => [...patternOf(subset), kind]);
  if (frontier.bestValue > enough) patterns.push(patternOf(frontier.bestId));
  const isExact = !frontier.isCut && frontier.steps <= MOST_STEPS;
  return { most: isExact ? Math.max(enough, frontier.bestValue) : null, patterns };
}
