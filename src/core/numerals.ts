import { lineError, quote } from "./input-error.ts";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A value as it is written in a file. */
export interface Cell {
  readonly text: string;
  readonly line: number;
}

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?$/,
};

/** The number in plain form, such as "-1234.5", or null if it is none under this decimal mark. */
export function plainNumeral(written: string, mark: DecimalMark): string | null {
  let text = written.replace(/^[−–]/, "-");
  if (GROUPED[mark].test(text)) text = text.replace(mark === "point" ? /[, '’]/g : /[. '’]/g, "");
  else if (mark === "comma" && text.includes(".")) return null;
  if (mark === "comma") text = text.replace(",", ".");
  return PLAIN.test(text) ? text : null;
}

export function isNumeral(text: string): boolean {
  return DECIMAL_MARKS.some((mark) => plainNumeral(text, mark) !== null);
}

/**
 * Which mark a file uses for decimals. A value such as 36,6 or 0.125 settles it. Where only values
 * such as 1,250 have a mark, they may be thousands, and that is refused; 1.250 is taken as a
 * decimal unless three-digit whole numbers stand beside it.
 */
export function decimalMarkOf(cells: Iterable<Cell>): DecimalMark {
  let hasHundreds = false;
  let settled: { mark: DecimalMark; cell: Cell } | undefined;
  let unclear: Cell | undefined;
  for (const cell of cells) {
    hasHundreds ||= /^\d{3}$/.test(cell.text);
    if (!/[.,]/.test(cell.text)) continue;
    const marks = DECIMAL_MARKS.filter((mark) => plainNumeral(cell.text, mark) !== null);
    if (marks.length === 2) unclear ??= cell;
    if (marks.length !== 1) continue;
    settled ??= { mark: marks[0], cell };
    if (settled.mark === marks[0]) continue;
    const other = `${quote(settled.cell.text)} on line ${settled.cell.line}`;
    throw lineError(cell.line, `${quote(cell.text)} and ${other} use different decimal marks.`);
  }
  if (settled !== undefined || unclear === undefined) return settled?.mark ?? "point";
  if (unclear.text.includes(".") && !hasHundreds) return "point";
  const cause = `${quote(unclear.text)} may be a decimal or a number in the thousands. Say which mark stands before decimals: decimal=point or decimal=comma.`;
  throw lineError(unclear.line, cause);
}
