import { NdArray } from "../arrays/ndarray.ts";
import { Raised, typeError, Unsupported } from "../errors.ts";
import { charge, machine, reserve, reserveSlots } from "../machine.ts";
import { describe } from "./describe.ts";
import { Dict, List, Num, Tuple, typeName, type Value } from "./values.ts";

/** Equal for keys that Python takes as equal, such as 1, 1.0 and True. */
export function hashOf(key: Value): string | number {
  charge(20);
  if (key instanceof Num) {
    if (Number.isNaN(key.value)) throw new Unsupported("NaN as a key");
    return key.value + 0;
  }
  if (typeof key === "bigint")
    return key >= Number(key) && key <= Number(key) ? Number(key) : `int ${key}`;
  if (key === null) return "None";
  if (typeof key === "string" || key instanceof Tuple) {
    const hash =
      typeof key === "string"
        ? `"${key}`
        : JSON.stringify(key.items.map((part) => String(hashOf(part))));
    reserve(2 * hash.length);
    charge(2 * hash.length);
    return hash;
  }
  if (key instanceof List || key instanceof Dict || key instanceof NdArray)
    throw typeError(`unhashable type: '${typeName(key)}'`);
  throw new Unsupported(`a ${typeName(key)} as a key`);
}

export function lookUp(dict: Dict, key: Value): Value | undefined {
  return dict.entries.get(hashOf(key))?.[1];
}

export function put(dict: Dict, key: Value, value: Value): void {
  const hash = hashOf(key);
  const entry = dict.entries.get(hash);
  machine.effects++;
  if (entry !== undefined) entry[1] = value;
  else {
    reserveSlots(3);
    dict.entries.set(hash, [key, value]);
  }
}

export function remove(dict: Dict, key: Value): boolean {
  machine.effects++;
  return dict.entries.delete(hashOf(key));
}

export const keyError = (key: Value): Raised => new Raised("KeyError", describe(key));

export function setOf(items: readonly Value[]): Dict {
  const set = new Dict("set");
  for (const [at, item] of items.entries())
    if (at === 0 || item !== items[at - 1]) put(set, item, null);
  return set;
}
