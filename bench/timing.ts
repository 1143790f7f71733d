import { median, range } from "../src/core/lists.ts";

export async function millisecondsOf(action: () => unknown): Promise<number> {
  const start = performance.now();
  const result = action();
  if (result instanceof Promise) await result;
  return performance.now() - start;
}

/** Median times. The rivals take turns, so that a busy moment slows them all. */
export async function race(
  rivals: readonly (() => unknown)[],
  rounds: number,
  warmUps: number = 3,
): Promise<number[]> {
  const times: number[][] = rivals.map(() => []);
  for (const round of range(warmUps + rounds)) {
    for (const [at, rival] of rivals.entries()) {
      const time = await millisecondsOf(rival);
      if (round >= warmUps) times[at].push(time);
    }
  }
  return times.map(median);
}

/** A comparison means nothing unless both sides did the same job. */
export function requireEqual(ours: unknown, theirs: unknown, what: string): void {
  if (JSON.stringify(ours) !== JSON.stringify(theirs))
    throw new Error(
      `${what}: the two sides disagree, ${JSON.stringify(ours)} against ${JSON.stringify(theirs)}`,
    );
}
