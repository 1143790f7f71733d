import type { Meter } from "../../core/meter.ts";

/**
 * Parts items into the fullest bin that a short search finds, and the rest. Among equally full
 * bins it takes large items, as small ones are easier to place later.
 */
export function fullestBin(
  items: readonly number[],
  sizes: readonly number[],
  capacity: number,
  steps: number,
  meter: Meter,
): [number[], number[]] {
  const kinds = items.toSorted((a, b) => a - b);
  const after = new Float64Array(kinds.length + 1);
  for (let at = kinds.length - 1; at >= 0; at--) after[at] = after[at + 1] + sizes[kinds[at]];
  const taken: number[] = [];
  let [best, leastRoom, left] = [[] as number[], capacity, steps];
  for (let at = 0, room = capacity; ; ) {
    for (; at < kinds.length && room - after[at] < leastRoom; at++, left--) {
      if (sizes[kinds[at]] > room) continue;
      taken.push(at);
      room -= sizes[kinds[at]];
    }
    if (room < leastRoom) [best, leastRoom] = [taken.slice(), room];
    const last = taken.pop();
    if (last === undefined || leastRoom === 0 || --left < 0) break;
    room += sizes[kinds[last]];
    for (at = last + 1; kinds[at] === kinds[last]; ) at++;
  }
  meter.charge(300 + 40 * kinds.length + 4 * (steps - left));
  const chosen = new Set(best);
  return [best.map((at) => kinds[at]), kinds.filter((_, at) => !chosen.has(at))];
}
