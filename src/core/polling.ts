const LEAST_MS = 250;
const MOST_MS = 30_000;
const WHILE_WAITING_MS = 300_000;

/**
 * The pause before asking after a job again: a tenth of the time so far, so that a day of polling
 * is about 3,000 requests. A job that is waiting for its budget is asked after seldom.
 */
export function pollingPause(elapsedMs: number, isWaiting: boolean = false): number {
  return Math.max(
    LEAST_MS,
    Math.min(elapsedMs / (isWaiting ? 2 : 10), isWaiting ? WHILE_WAITING_MS : MOST_MS),
  );
}
