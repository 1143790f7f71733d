import { InputError } from "../core/input-error.ts";
import { type Instance, type Packing, packingFrom } from "./instance.ts";

/**
 * Checks, item by item, the packings that someone sent for a set. Bins may have any whole numbers,
 * and an error uses the sender's.
 */
export function readPackings(
  set: string,
  instances: readonly Instance[],
  sent: readonly (readonly unknown[])[],
): Packing[] {
  if (sent.length !== instances.length) {
    throw new InputError(
      `The set ${set} has ${instances.length} instances, and ${sent.length} packings were sent.`,
      { set },
      "unprocessable",
    );
  }
  return instances.map((instance, at) => {
    const { name, capacity, items } = instance;
    const refuse = (cause: string, fields: object = {}): InputError =>
      new InputError(
        `In "${name}" of the set "${set}", ${cause}.`,
        { set, instance: name, ...fields },
        "unprocessable",
      );
    if (sent[at].length !== items.length)
      throw refuse(`there are ${items.length} items, and ${sent[at].length} were placed`);
    const numbers = new Map<unknown, number>();
    const assignment = Int32Array.from(sent[at], (bin, item) => {
      if (!Number.isSafeInteger(bin) || (bin as number) < 0)
        throw refuse(`the bin of item ${item + 1} is not a whole number of 0 or more`, {
          item: item + 1,
        });
      if (!numbers.has(bin)) numbers.set(bin, numbers.size);
      return numbers.get(bin) as number;
    });
    const loads = new Float64Array(numbers.size);
    for (const [item, bin] of assignment.entries()) loads[bin] += items[item];
    const over = loads.findIndex((load) => load > capacity);
    const bin = [...numbers.keys()][over];
    if (over >= 0)
      throw refuse(`bin ${bin} holds ${loads[over]}, and the capacity is ${capacity}`, {
        bin,
        load: loads[over],
        capacity,
      });
    return packingFrom(instance, assignment);
  });
}
