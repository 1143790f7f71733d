const ATTEMPTS = 3;
const FIRST_PAUSE_MS = 50;

/** What the runtime says of an error from a Durable Object. */
export function faultOf(error: unknown): "overloaded" | "retryable" | null {
  const { overloaded, retryable } = Object(error) as Record<string, unknown>;
  return overloaded ? "overloaded" : retryable ? "retryable" : null;
}

/**
 * Repeats a call that is safe to repeat, unless the object is overloaded. `call` must get a new
 * stub each time, as one that has thrown stays broken.
 */
export async function callObject<Answer>(call: () => Promise<Answer>): Promise<Answer> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await call();
    } catch (error) {
      if (attempt === ATTEMPTS || faultOf(error) !== "retryable") throw error;
      await scheduler.wait(FIRST_PAUSE_MS * 2 ** attempt * Math.random());
    }
  }
}
