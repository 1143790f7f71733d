import { InputError, quote } from "../core/input-error.ts";
import { Bounds } from "./bounds.ts";
import { type Plain, readNumbers, shaped } from "./numpy-data.ts";

// A pickle is a program for a stack machine. This follows the steps that build data and knows
// NumPy's constructors by name. It calls nothing that the file names.

/** A name from a module, or an object that a later step fills in. */
class Pending {
  readonly name: string;
  value: Item = null;

  constructor(name: string, value: Item = null) {
    this.name = name;
    this.value = value;
  }
}

type Item = null | boolean | number | string | Uint8Array | Pending | Item[] | Map<string, Item>;

const KNOWN =
  /^(numpy\._?core\.(multiarray\.(scalar|_reconstruct)|numeric\._frombuffer)|numpy\.(dtype|ndarray)|_codecs\.encode|collections\.OrderedDict)$/;
const damaged = (): InputError => new InputError("The pickle is damaged or cut short.");

export function isPickle([first, second]: Uint8Array): boolean {
  return first === 0x80 && second >= 2 && second <= 5;
}

/** Reads a pickle of protocol 2 to 5 that holds numbers, text, lists, dicts and NumPy arrays. */
export function readPickle(bytes: Uint8Array, bounds: Bounds = new Bounds()): Plain {
  try {
    return settle(new Unpickler(bytes, bounds).run(), 0, { values: 0, bounds });
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

/** Shared parts are counted each time, so that a small file cannot stand for a huge one. */
function settle(item: Item, depth: number, seen: { values: number; bounds: Bounds }): Plain {
  seen.values += typeof item === "object" ? 5 : 1;
  seen.bounds.enforceAbout(seen.values, 2);
  if (depth > 12) throw new InputError("The pickle is nested too deeply.");
  if (item instanceof Pending) return settle(item.value, depth + 1, seen);
  if (item instanceof Uint8Array) return new TextDecoder().decode(item.subarray(0, 200));
  if (Array.isArray(item)) return item.map((part) => settle(part, depth + 1, seen));
  return item instanceof Map
    ? new Map([...item].map(([key, part]) => [key, settle(part, depth + 1, seen)]))
    : item;
}

class Unpickler {
  readonly #bytes: Uint8Array;
  readonly #bounds: Bounds;
  readonly #view: DataView;
  readonly #stack: Item[] = [];
  readonly #marks: number[] = [];
  readonly #memo: Item[] = [];
  #at = 0;
  #decoded = 0;
  #containers = 0;

  constructor(bytes: Uint8Array, bounds: Bounds) {
    this.#bounds = bounds;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  run(): Item {
    for (let steps = 0; ; steps++) {
      const [code] = this.#take(1);
      if (code === 0x2e) return this.#pop(1)[0];
      this.#bounds.enforceAbout(
        Math.max(
          steps / 10,
          this.#stack.length,
          this.#marks.length,
          this.#memo.length / 3,
          this.#containers * 3,
        ),
        1,
      );
      const made = this.#step(code);
      if (
        code === 0x5d ||
        code === 0x29 ||
        code === 0x7d ||
        code === 0x74 ||
        (made instanceof Pending && code === 0x52)
      )
        this.#containers++;
      if (made !== undefined) this.#stack.push(made);
    }
  }

  #take(length: number): Uint8Array {
    if (this.#at + length > this.#bytes.length) throw damaged();
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  #unsigned(width: number): number {
    return this.#take(width).reduceRight((total, byte) => total * 256 + byte, 0);
  }

  #text(length: number): string {
    return new TextDecoder().decode(this.#take(length));
  }

  #line(): string {
    return this.#text(this.#bytes.indexOf(10, this.#at) + 1 - this.#at || Infinity).trim();
  }

  #pop(count: number = this.#stack.length - (this.#marks.pop() ?? Number.NaN)): Item[] {
    if (!(count >= 0 && count <= this.#stack.length)) throw damaged();
    return this.#stack.splice(this.#stack.length - count);
  }

  #add(items: readonly Item[]): undefined {
    const target = this.#stack.at(-1);
    if (Array.isArray(target)) for (const item of items) target.push(item);
    else
      for (let at = 0; at < items.length; at += 2)
        (target as Map<string, Item>).set(keyOf(items[at]), items[at + 1]);
  }

  #remember(place: number): undefined {
    if (place > this.#memo.length + 1) throw damaged();
    const top = this.#stack.at(-1);
    // Each NumPy scalar leaves its bytes and arguments in the memo, and nothing refers to them again.
    this.#memo[place] =
      (Array.isArray(top) && top[1] instanceof Uint8Array) ||
      (top instanceof Uint8Array && top.length > 1 && top.length <= 8)
        ? null
        : (top ?? null);
  }

  /** What a step pushes, if anything. The codes are those of Python's `pickletools`. */
  #step(code: number): Item | undefined {
    switch (code) {
      case 0x80:
      case 0x95:
        return void this.#take(code === 0x80 ? 1 : 8);
      case 0x28:
        return void this.#marks.push(this.#stack.length);
      case 0x4e:
        return null;
      case 0x88:
      case 0x89:
        return code === 0x88;
      case 0x4b:
      case 0x4d:
        return this.#unsigned(code === 0x4b ? 1 : 2);
      case 0x4a:
        return this.#unsigned(4) | 0;
      case 0x8a: {
        const width = this.#unsigned(1);
        const value = this.#unsigned(width);
        return value >= 2 ** (8 * width - 1) ? value - 2 ** (8 * width) : value;
      }
      case 0x47:
        return this.#view.getFloat64(this.#take(8).byteOffset - this.#bytes.byteOffset);
      case 0x8c:
      case 0x58:
        return this.#text(this.#unsigned(code === 0x8c ? 1 : 4));
      case 0x43:
      case 0x55:
        return this.#take(this.#unsigned(1));
      case 0x42:
      case 0x54:
      case 0x8e:
      case 0x96:
        return this.#take(this.#unsigned(code < 0x80 ? 4 : 8));
      case 0x5d:
      case 0x29:
        return [];
      case 0x7d:
        return new Map();
      case 0x74:
        return this.#pop();
      case 0x85:
      case 0x86:
      case 0x87:
        return this.#pop(code - 0x84);
      case 0x61:
      case 0x73:
        return this.#add(this.#pop(code === 0x61 ? 1 : 2));
      case 0x65:
      case 0x75:
        return this.#add(this.#pop());
      case 0x94:
        return this.#remember(this.#memo.length);
      case 0x71:
      case 0x72:
        return this.#remember(this.#unsigned(code === 0x71 ? 1 : 4));
      case 0x68:
      case 0x6a:
        return this.#memo[this.#unsigned(code === 0x68 ? 1 : 4)] ?? null;
      case 0x63:
        return known(`${this.#line()}.${this.#line()}`);
      case 0x93:
        return known(this.#pop(2).map(keyOf).join("."));
      case 0x52:
        return this.#construct(...(this.#pop(2) as [Pending, Item[]]));
      case 0x62:
        return this.#build(this.#pop(1)[0] as Item[]);
      case 0x98:
        return undefined;
      default:
        throw new InputError(
          "The pickle holds more than numbers, text, lists, dicts and NumPy arrays. Save its instances as JSON.",
        );
    }
  }

  #numbers(dtype: Item, data: Item): Item[] {
    const numbers = Array.isArray(data)
      ? data
      : readNumbers(String((dtype as Pending).value), data as Uint8Array, this.#bounds);
    this.#decoded += numbers.length;
    this.#bounds.enforceAbout(this.#decoded, 2);
    return numbers;
  }

  #construct({ name }: Pending, [first, second, third, fourth]: Item[]): Item {
    if (name.endsWith("scalar")) return this.#numbers(first, second)[0];
    if (name.endsWith("dtype")) return new Pending("dtype", keyOf(first));
    if (name.endsWith("OrderedDict")) return new Map();
    if (name.endsWith("_frombuffer"))
      return shaped(this.#numbers(second, first) as Plain[], third as number[], fourth === "F");
    if (!name.endsWith("encode")) return new Pending("array");
    this.#decoded += (first as string).length / 8;
    this.#bounds.enforceAbout(this.#decoded, 4);
    return Uint8Array.from(first as string, (letter) => letter.charCodeAt(0));
  }

  #build([, second, dtype, isFortran, data]: Item[]): undefined {
    const target = this.#stack.at(-1) as Pending;
    if (target.name === "dtype") target.value = keyOf(second) + keyOf(target.value);
    else
      target.value = shaped(
        this.#numbers(dtype, data) as Plain[],
        second as number[],
        isFortran === true,
      );
  }
}

function keyOf(item: Item): string {
  if (item instanceof Uint8Array) return new TextDecoder().decode(item.subarray(0, 200));
  if (Array.isArray(item) && item.every((part) => typeof part !== "object"))
    return item.slice(0, 8).join("_").slice(0, 200);
  if (typeof item === "object" && item !== null) throw damaged();
  return String(item).slice(0, 200);
}

function known(name: string): Pending {
  if (KNOWN.test(name)) return new Pending(name);
  throw new InputError(
    `The pickle asks for ${quote(name)}, and a pickle is read as data, never run. Save its instances as JSON.`,
  );
}
