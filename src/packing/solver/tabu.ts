import type { Meter } from "../../core/meter.ts";
import type { Random } from "../../core/random.ts";
import { type Demand, loadOf, type Pattern } from "../demand.ts";
import { fullestBin } from "./subsets.ts";

// Tabu search on the unpacked items, after Buljubašić and Vasquez (2016). Three bins are emptied
// into a pool, and items are traded with the other bins until the pool fits into two.

/** A search under way: plain data. */
export interface Walk {
  readonly bins: number[][];
  pool: number[];
}

/** More bins than this make a move slow, so the others are left alone. */
const MOST_BINS = 400;
/** Pairs are drawn from this many items of a bin or the pool. */
const MOST_PAIRED = 24;
const MOVES_A_ROUND = 150;

/** Returns the walk, and the bins that it leaves alone. */
export function startWalk(
  packing: readonly Pattern[],
  { sizes, capacity }: Demand,
  random: Random,
): [Walk, Pattern[]] {
  const order = random
    .shuffled(packing)
    .map((bin) => ({
      bin,
      load: loadOf(bin, sizes),
      isFixed: bin.some((kind) => 2 * sizes[kind] > capacity),
    }))
    .sort((a, b) => a.load - b.load);
  // No two bins can take three items that are each over half a bin.
  const emptied = [
    ...order.slice(0, 2),
    ...order
      .slice(2)
      .filter((one) => !one.isFixed || !order[0].isFixed || !order[1].isFixed)
      .slice(0, 1),
  ];
  const others = order.filter((one) => !emptied.includes(one)).map(({ bin }) => bin);
  const mixed = [
    ...others.slice(0, MOST_BINS / 2),
    ...random.shuffled(others.slice(MOST_BINS / 2)),
  ];
  return [
    {
      bins: mixed.slice(0, MOST_BINS).map((bin) => [...bin]),
      pool: emptied.flatMap(({ bin }) => bin),
    },
    mixed.slice(MOST_BINS),
  ];
}

/** One or two of the pool's items. `second` is -1 for none. */
interface Offer {
  readonly size: number;
  readonly first: number;
  readonly second: number;
}

/** One round of moves, then each bin repacked with the pool. Returns the bins if the pool now fits. */
export function walkOn(
  walk: Walk,
  demand: Demand,
  random: Random,
  meter: Meter,
): number[][] | null {
  const search = new TabuSearch(walk, demand, random, meter);
  const workBefore = meter.spent;
  for (let move = 0; move < MOVES_A_ROUND && meter.spent - workBefore < 1e7; move++) {
    const finished = search.finished();
    if (finished !== null) return finished;
    if (!search.move(move)) break;
  }
  for (const place of random.shuffled(walk.bins.keys())) {
    if (meter.spent - workBefore > 2e7) break;
    search.repack(place);
  }
  return search.finished();
}

class TabuSearch {
  readonly #walk: Walk;
  readonly #demand: Demand;
  readonly #random: Random;
  readonly #meter: Meter;
  readonly #rooms: number[];
  /** For each item of each bin, the move from which it may leave again. */
  readonly #freeAt: number[][];
  readonly #arrivals = new Map<number, number>();

  constructor(walk: Walk, demand: Demand, random: Random, meter: Meter) {
    this.#walk = walk;
    this.#demand = demand;
    this.#random = random;
    this.#meter = meter;
    this.#rooms = walk.bins.map((bin) => demand.capacity - loadOf(bin, demand.sizes));
    this.#freeAt = walk.bins.map((bin) => bin.map(() => 0));
    meter.charge(100 * walk.bins.length);
  }

  finished(): number[][] | null {
    const { sizes, capacity } = this.#demand;
    const { bins, pool } = this.#walk;
    if (loadOf(pool, sizes) > 2 * capacity) return null;
    const halves = fullestBin(pool, sizes, capacity, 3000, this.#meter);
    return loadOf(halves[1], sizes) > capacity
      ? null
      : [...bins, ...halves].filter((bin) => bin.length > 0);
  }

  repack(place: number): void {
    const { sizes, capacity } = this.#demand;
    const { bins, pool } = this.#walk;
    const [bin, rest] = fullestBin([...bins[place], ...pool], sizes, capacity, 600, this.#meter);
    const isLarge = (kind: number): boolean => 2 * sizes[kind] > capacity;
    if (loadOf(bin, sizes) < loadOf(bins[place], sizes) || rest.filter(isLarge).length > 2) return;
    [bins[place], this.#walk.pool] = [bin, rest];
  }

  #offers(): Offer[] {
    const { sizes, capacity } = this.#demand;
    const { pool } = this.#walk;
    const offers: Offer[] = [];
    for (let first = 0; first < pool.length; first++) {
      offers.push({ size: sizes[pool[first]], first, second: -1 });
      for (let second = first + 1; second < Math.min(pool.length, MOST_PAIRED); second++) {
        const size = sizes[pool[first]] + sizes[pool[second]];
        if (size <= capacity) offers.push({ size, first, second });
      }
    }
    this.#meter.charge(300 + 90 * offers.length);
    return offers.sort((a, b) => a.size - b.size || b.second - a.second);
  }

  /** Makes the trade that leaves the pool lightest, and of those the one that leaves it most items. */
  move(now: number): boolean {
    const { sizes, capacity } = this.#demand;
    const { bins, pool } = this.#walk;
    const offers = this.#offers();
    const offered = Float64Array.from(offers, ({ size }) => size);
    const isFullOfLarge = pool.filter((kind) => 2 * sizes[kind] > capacity).length >= 2;
    let [best, ties, tried] = [-Infinity, 0, 0];
    let chosen: [number, number, number, Offer] | null = null;
    for (let place = 0; place < bins.length; place++) {
      const bin = bins[place];
      const room = this.#rooms[place];
      const freeAt = this.#freeAt[place];
      const reach = Math.min(bin.length, MOST_PAIRED);
      if (8 * room + 2 < best) continue;
      for (let first = -1; first < reach; first++) {
        if (first >= 0 && freeAt[first] > now) continue;
        for (let second = -1; second < first || second < 0; second++) {
          if (second >= 0 && freeAt[second] > now) continue;
          const size = (first < 0 ? 0 : sizes[bin[first]]) + (second < 0 ? 0 : sizes[bin[second]]);
          tried++;
          for (let at = countUpTo(offered, size + room) - 1; at >= 0; at--) {
            const offer = offers[at];
            const gain =
              8 * (offer.size - size) +
              (first < 0 ? 0 : second < 0 ? 1 : 2) -
              (offer.second < 0 ? 1 : 2);
            if (gain < best) break;
            const [one, other] = [pool[offer.first], offer.second < 0 ? -1 : pool[offer.second]];
            const [own, ownOther] = [first < 0 ? -2 : bin[first], second < 0 ? -2 : bin[second]];
            if (one === own || one === ownOther || other === own || other === ownOther) continue;
            if (
              isFullOfLarge &&
              2 * Math.max(sizes[own] ?? 0, sizes[ownOther] ?? 0) > capacity &&
              2 * Math.max(sizes[one], sizes[other] ?? 0) <= capacity
            )
              break;
            ties = gain > best ? 1 : ties + 1;
            best = gain;
            if (ties === 1 || this.#random.below(ties) === 0)
              chosen = [place, first, second, offer];
            break;
          }
        }
      }
    }
    this.#meter.charge(25 * tried + 3 * bins.length);
    if (chosen !== null) this.#trade(now, ...chosen);
    return chosen !== null;
  }

  #trade(now: number, place: number, first: number, second: number, offer: Offer): void {
    const { sizes, capacity } = this.#demand;
    const { bins, pool } = this.#walk;
    const [bin, freeAt] = [bins[place], this.#freeAt[place]];
    const arriving = [offer.second, offer.first].flatMap((at) =>
      at < 0 ? [] : pool.splice(at, 1),
    );
    for (const at of [first, second].filter((one) => one >= 0)) {
      pool.push(...bin.splice(at, 1));
      freeAt.splice(at, 1);
    }
    for (const kind of arriving) {
      const key = kind * MOST_BINS + place;
      const arrivals = (this.#arrivals.get(key) ?? 0) + 1;
      this.#arrivals.set(key, arrivals);
      bin.unshift(kind);
      freeAt.unshift(now + 2 + arrivals + this.#random.below(3));
    }
    this.#rooms[place] = capacity - loadOf(bin, sizes);
  }
}

function countUpTo(sorted: Float64Array, limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
