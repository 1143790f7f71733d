import { InputError } from "../core/input-error.ts";
import type { Bounds } from "./bounds.ts";
import { type Plain, readNumbers, shaped } from "./numpy-data.ts";
import { readPickle } from "./pickle.ts";

export const isNpy = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 6)) === "\x93NUMPY";

export function readNpy(bytes: Uint8Array, bounds: Bounds): Plain {
  const start = bytes[6] === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((total, byte) => 256 * total + byte, 0);
  const header = new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 1000)));
  const [dtype, shape] = [/'descr': *'([^']*)'/, /'shape': *\(([\d, L]*)\)/].map(
    (field) => field.exec(header)?.[1],
  );
  if (dtype === undefined || shape === undefined)
    throw new InputError("The .npy file is damaged, or holds records and not numbers.");
  if (dtype === "|O") return readPickle(bytes.subarray(end), bounds);
  const lengths = shape.match(/\d+/g)?.map(Number) ?? [];
  return shaped(
    readNumbers(dtype, bytes.subarray(end), bounds),
    lengths,
    /'fortran_order': *True/.test(header),
  );
}
