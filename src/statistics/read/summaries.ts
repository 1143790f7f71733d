import { lineError } from "../../core/input-error.ts";
import { median, sum } from "../../core/lists.ts";
import { roughValue } from "./figures.ts";
import {
  type Column,
  type Frame,
  isNamed,
  type LeftOut,
  type TableOptions,
  tidy,
} from "./frame.ts";
import { mayNameSummary, namesSummary } from "./vocabulary.ts";

/** Whether some figures are, to their last digit, a sum, a mean, a median or an extreme of others. */
export function summarises(
  texts: readonly string[],
  others: (at: number) => number[],
  mayBeExtreme: boolean,
): boolean {
  const ways = [
    sum,
    (values: number[]) => sum(values) / values.length,
    ...(mayBeExtreme
      ? [
          median,
          (values: number[]) => Math.min(...values),
          (values: number[]) => Math.max(...values),
        ]
      : []),
  ];
  const slack = (text: string): number => 0.51 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 6);
  return ways.some((way) =>
    texts.every((text, at) => Math.abs(way(others(at)) - roughValue(text)) <= slack(text)),
  );
}

/** The rows that are problems. The others join `leftOut`. */
export function problemRows(
  { lines }: Frame,
  label: Column | undefined,
  algorithms: readonly Column[],
  options: TableOptions,
  leftOut: LeftOut[],
): number[] {
  const rows: number[] = [];
  for (const row of lines.keys()) {
    const name = tidy(label?.texts[row] ?? "");
    const isNearEnd = row >= lines.length - 4 && rows.length > 1;
    const isUnnamed = label !== undefined && name === "" && label.texts[0] !== "";
    const sums = (mayBeExtreme: boolean): boolean =>
      summarises(
        algorithms.map(({ texts }) => texts[row]),
        (at) => rows.slice(0, 5000).map((other) => roughValue(algorithms[at].texts[other])),
        mayBeExtreme,
      );
    const isSummary =
      namesSummary(name) || (isNearEnd && (mayNameSummary(name) || isUnnamed) && sums(!isUnnamed));
    const reason =
      name !== "" && isNamed(name, options.drop) ? "as asked" : isSummary ? "a summary row" : null;
    if (reason === null) rows.push(row);
    else if (leftOut.length < 200) leftOut.push({ name: name || `line ${lines[row]}`, reason });
  }
  const last = rows[rows.length - 1];
  const isTotal =
    rows.length > 3 &&
    algorithms.length > 1 &&
    algorithms.every(
      ({ texts }) =>
        roughValue(texts[last]) > 0 &&
        roughValue(texts[last]) === sum(rows.slice(0, -1).map((row) => roughValue(texts[row]))),
    );
  if (isTotal)
    throw lineError(
      lines[last],
      "this row is the sum of those above, so it may be a summary. Remove it, name it Total, or leave it out with the drop parameter.",
    );
  return rows;
}
