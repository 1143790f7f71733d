import { InputError, lineError, quote } from "../../core/input-error.ts";
import { type Cell, type DecimalMark, plainNumeral } from "../../core/numerals.ts";
import { shortestSingle } from "../../tables/numpy-data.ts";

/** `digits / 10^places` */
export interface Decimal {
  readonly digits: number;
  readonly places: number;
}

/** Line 0 is the capacity parameter. */
export function cellError({ line }: Cell, cause: string): InputError {
  return line === 0 ? new InputError(`In the request, ${cause}`) : lineError(line, cause);
}

export function decimalOf(plain: string): Decimal {
  const [mantissa, exponent = "0"] = plain.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const written = whole + fraction;
  let kept = written.length;
  while (written[kept - 1] === "0") kept--;
  const digits = Number(written.slice(0, kept).replace(/^[+-]?$/, "0"));
  return { digits, places: digits === 0 ? 0 : kept - whole.length - Number(exponent) };
}

function readDecimal(cell: Cell, what: string, mark: DecimalMark): Decimal {
  if (/^[1-9]\d{0,14}$/.test(cell.text)) return { digits: Number(cell.text), places: 0 };
  if (cell.text === "") throw cellError(cell, `the ${what} is missing.`);
  const plain = plainNumeral(cell.text, mark);
  if (plain === null) throw cellError(cell, `the ${what} ${quote(cell.text)} is not a number.`);
  return decimalOf(plain);
}

export function readPositive(cell: Cell, what: string, mark: DecimalMark): Decimal {
  const value = readDecimal(cell, what, mark);
  if (value.digits > 0) return value;
  const sign = value.digits === 0 ? "zero" : "negative";
  throw cellError(cell, `the ${what} ${quote(cell.text)} is ${sign}; it must be above 0.`);
}

export function readCount(cell: Cell, what: string, mark: DecimalMark = "point"): number {
  const { digits, places } = readDecimal(cell, what, mark);
  if (digits >= 0 && places <= 0) return digits * 10 ** -places;
  throw cellError(cell, `the ${what} ${quote(cell.text)} is not a whole number of 0 or more.`);
}

export function expectCount(declared: Cell, found: number, what: string, hint: string = ""): void {
  const count = readCount(declared, `number of ${what}`);
  if (count === found) return;
  throw lineError(declared.line, `the file declares ${count} ${what}, but ${found} follow.${hint}`);
}

/** The short decimal that a float stands for, when it is printed with all its digits. */
export function shortened(plain: string): Decimal {
  const value = Number(plain);
  const short = Math.fround(value) === value ? shortestSingle(value) : value;
  return decimalOf(String(decimalOf(String(short)).digits < 1e6 ? short : value));
}

/** In units of `10^-places`, rounded up or down where it has more digits. */
export function inUnits(
  { digits, places: own }: Decimal,
  places: number,
  round: (value: number) => number,
): number {
  if (own <= places) return digits * 10 ** (places - own);
  const value = Number(`${BigInt(digits)}e${places - own}`);
  // Its last digit is not 0, so it is not whole, even if the nearest float is.
  return Number.isInteger(value) ? round(value + (round === Math.ceil ? 0.5 : -0.5)) : round(value);
}
