import { InputError, quote } from "../core/input-error.ts";
import type { Bounds } from "./bounds.ts";

/** What a pickle or a .npy file may hold. A number is its shortest decimal. */
export type Plain = null | boolean | number | string | Plain[] | Map<string, Plain>;

const READERS: Readonly<Record<string, (view: DataView, at: number, isLittle: boolean) => number>> =
  {
    i1: (view, at) => view.getInt8(at),
    u1: (view, at) => view.getUint8(at),
    i2: (view, at, isLittle) => view.getInt16(at, isLittle),
    u2: (view, at, isLittle) => view.getUint16(at, isLittle),
    i4: (view, at, isLittle) => view.getInt32(at, isLittle),
    u4: (view, at, isLittle) => view.getUint32(at, isLittle),
    i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
    u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
    f4: (view, at, isLittle) => shortestSingle(view.getFloat32(at, isLittle)),
    f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  };

export function shortestSingle(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** The numbers in raw bytes, for a dtype such as "<i4". */
export function readNumbers(dtype: string, bytes: Uint8Array, bounds: Bounds): number[] {
  const code = dtype.replace(/^[<>|=]/, "");
  if (!Object.hasOwn(READERS, code))
    throw new InputError(`The array's dtype ${quote(dtype)} is not a plain number type.`);
  const width = Number(code[1]);
  const length = Math.floor(bytes.length / width);
  bounds.enforceAbout(length, 2);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length }, (_, at) => READERS[code](view, at * width, !dtype.startsWith(">")));
}

/** Flat values as a list, or as a list of rows. */
export function shaped(values: Plain[], shape: readonly number[], isFortran: boolean): Plain {
  if (shape.length > 2)
    throw new InputError(
      `The array has ${shape.length} dimensions; one row an instance is the most.`,
    );
  const [rows = 1, columns = 1] = shape;
  if (rows * columns !== values.length || values.length === 0)
    throw new InputError("The array is empty, or is not as long as its shape says.");
  if (shape.length < 2) return shape.length === 0 ? values[0] : values;
  const valueAt = (row: number, column: number): Plain =>
    values[isFortran ? column * rows + row : row * columns + column];
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => valueAt(row, column)),
  );
}
