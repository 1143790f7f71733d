import { LIMITS, type LimitName, limitError } from "../core/limits.ts";

/** Holds a file to the limits on input, or on one's own machine to a multiple of them. */
export class Bounds {
  readonly #factor: number;

  constructor(isLocal: boolean = false) {
    this.#factor = isLocal ? 100 : 1;
  }

  enforce(limit: LimitName, found: number): void {
    const max = this.#factor * LIMITS[limit].max;
    if (found > max) throw limitError(limit, found, max);
  }

  /** For what is only a sign of the items, such as the values in a file: `each` are allowed an item. */
  enforceAbout(found: number, each: number): void {
    const max = this.#factor * LIMITS.setItems.max;
    if (found > each * max) throw limitError("setItems", undefined, max);
  }

  /** Refuses a text with far more values or lines than any set may have, before they fill the memory. */
  enforceLength(text: string): void {
    let [values, partings] = [0, 0];
    for (const token = /[^\s,;|]+|[\n,;|\t]/g; token.test(text); ) {
      if (",;|\t".includes(text[token.lastIndex - 1])) this.enforceAbout(++partings, 5);
      else this.enforceAbout(++values, 4);
    }
  }
}
