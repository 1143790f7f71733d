import { sum } from "../../core/lists.ts";
import type { ScoreReport } from "../../heuristic/score-report.ts";
import { orderNotes } from "../../packing/order.ts";
import type { ReadingReport } from "../../sets/read/read-instances.ts";
import { element, find, readingNotes } from "./dom.ts";
import type { Rival } from "./rivals.ts";

export type Scores = ScoreReport & { readonly read?: ReadingReport };

const toneOf = (change: number): string => (change < 0 ? "good" : change > 0 ? "bad" : "");

export function showScores({ sets, total, track, read }: Scores, rivals: readonly Rival[]): void {
  const titles = ["Set", "Bins", "Excess", ...rivals.map(({ title }) => `Against ${title}`)];
  const head = element(
    "tr",
    "",
    ...titles.map((title, at) => element("th", at === 0 ? "" : "number", title)),
  );
  const rows = sets.map(({ id, bins, excessPercent }, at) =>
    element(
      "tr",
      "",
      element("td", "whole", id),
      element("td", "number", String(bins)),
      element("td", "number", `${excessPercent.toFixed(2)}%`),
      ...rivals
        .map((rival) => bins - rival.bins[at])
        .map((change) =>
          element("td", `number ${toneOf(change)}`, `${change > 0 ? "+" : ""}${change}`),
        ),
    ),
  );
  find("#scores").replaceChildren(
    element("table", "", element("thead", "", head), element("tbody", "", ...rows)),
  );
  const verdicts = rivals.flatMap(({ title, bins }, at) => {
    const change = total.bins - sum(bins);
    const words =
      change === 0
        ? `the same as ${title}`
        : `${Math.abs(change)} ${change < 0 ? "fewer" : "more"} than ${title}`;
    return [at === 0 ? ": " : ", and ", element("strong", toneOf(change), words)];
  });
  const gap = total.gap === null ? "" : ` That is ${total.gap} over the optimum.`;
  find("#verdict").replaceChildren(
    `${total.bins.toLocaleString("en-US")} bins, ${track}`,
    ...verdicts,
    `.${gap}`,
  );
  find("#notes").textContent = [...(read ? readingNotes(read) : []), ...orderNotes(sets)].join(" ");
}
