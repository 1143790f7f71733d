import { LIMITS, limitError } from "../core/limits.ts";
import { Meter } from "../core/meter.ts";
import { configOf } from "../jobs/env.ts";
import { type AppContext, spend } from "./context.ts";

/** Below this, the pauses between slices would outweigh the work of a request. */
const LEAST_SLICE = 10_000_000;

/** Works within one request, in paid slices between which other requests get their turn. */
export class RequestWork {
  readonly #c: AppContext;
  #meter = new Meter(0);
  #earlier = 0;
  #keptBack = 0;

  constructor(c: AppContext) {
    this.#c = c;
  }

  /** Lowers the limit, to leave some work for later calls. */
  keepBack(work: number): void {
    this.#keptBack = work;
  }

  /** Calls `advance` until it returns true. */
  async finish(advance: (meter: Meter) => boolean): Promise<void> {
    do {
      if (this.#meter.exhausted) await this.#nextSlice();
    } while (!advance(this.#meter));
  }

  async #nextSlice(): Promise<void> {
    const allowance = Math.max(LEAST_SLICE, configOf(this.#c.env).sliceWork);
    if (this.#earlier + this.#meter.spent > LIMITS.scoreWork.max - this.#keptBack)
      throw limitError("scoreWork");
    this.#earlier += this.#meter.spent;
    await spend(this.#c, { work: allowance - this.#meter.remaining });
    if (this.#earlier > 0) await scheduler.wait(0);
    this.#meter = new Meter(allowance);
  }
}
