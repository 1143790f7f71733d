import { lineError, quote } from "../../core/input-error.ts";
import {
  type Cell,
  type DecimalMark,
  decimalMarkOf,
  isNumeral,
  plainNumeral,
} from "../../core/numerals.ts";

export const MISSING = /^(|-{1,3}|–|—|\?|n\/?a|#n\/a|nan|null|none)$/i;

/** What papers put after a value: a spread, a rank or a mark of significance. */
const TRIMMINGS =
  /(?<=[\d%.])\s*((±|\+\/?-|\+\/−)\s*[\d.,]+(e[+-]?\d+)?%?|[([][^)\]]{0,30}[)\]]|[*†‡§•◦∘°↑↓▲▼≈=+−\u2070-\u209f¹²³ᵃᵇᶜ-]|\s)+$/i;

/** A cell without bold type and what follows its value. */
export function bare(text: string): string {
  return text.length > 80 || /^[\d.]+$/.test(text)
    ? text
    : text
        .replace(/^(\*\*|__|\\textbf\{|<b>)(.+?)(\*\*|__|\}|<\/b>)|^\*(?=\d)/, "$2")
        .replace(TRIMMINGS, "");
}

const withoutPercent = (text: string): string => bare(text).replace(/ ?%$/, "");

export const isFigure = (text: string): boolean => isNumeral(withoutPercent(text));

export const roughValue = (text: string): number => Number(withoutPercent(text).replace(",", "."));

/** Returns a reader of these cells, once they agree on a decimal mark and on percent signs. */
export function figureReader(
  cells: () => Iterable<Cell>,
  decimal: DecimalMark | undefined,
): (cell: Cell, algorithm: string) => number {
  let [percent, hasPlain] = [null as Cell | null, false];
  function* numerals(): Generator<Cell> {
    for (const cell of cells()) yield { text: withoutPercent(cell.text), line: cell.line };
  }
  for (const cell of cells()) {
    if (bare(cell.text).endsWith("%")) percent ??= cell;
    else hasPlain ||= !MISSING.test(cell.text);
  }
  if (percent !== null && hasPlain)
    throw lineError(
      percent.line,
      `${quote(percent.text)} is a percentage, but other cells are not.`,
    );
  const mark = decimal ?? decimalMarkOf(numerals());
  return ({ text, line }, algorithm) => {
    if (MISSING.test(text))
      throw lineError(
        line,
        `the value of ${quote(algorithm)} is missing. Fill it in, or remove the row.`,
      );
    const value = Number(plainNumeral(withoutPercent(text), mark) ?? Number.NaN);
    if (Number.isFinite(value)) return value;
    throw lineError(
      line,
      `the value ${quote(text)} of ${quote(algorithm)} is not a finite number.`,
    );
  };
}
