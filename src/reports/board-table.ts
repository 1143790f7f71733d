import type { Metric } from "../packing/fitness.ts";
import type { Gap, Summary } from "../packing/summary.ts";
import { fixed, type Table, type Value } from "./document.ts";

interface BoardRow
  extends Summary,
    Gap,
    Readonly<Record<"id" | "name" | "author" | "track" | "heuristic", string>> {
  readonly rank: number;
  readonly sameAs: { readonly name: string } | null;
  readonly holdout: Summary | null;
  readonly sets: readonly Summary[];
}

interface Board {
  readonly suite: string;
  readonly metric: Metric;
  readonly sets: readonly { readonly id: string }[];
  readonly entries: readonly BoardRow[];
}

export function boardTable({ suite, metric, sets, entries }: Board, bySet: boolean): Table {
  const figure = (score: Summary | null): Value =>
    score ? (metric === "bins" ? score.bins : fixed(score[metric], 4)) : null;
  const details = bySet ? ["Id", "Heuristic", ...sets.map(({ id }) => id)] : [];
  return {
    title: `Leaderboard of the ${suite} suite, by ${metric} (lower is better)`,
    columns: [
      "Rank",
      "Name",
      "Author",
      "Track",
      metric,
      "Excess %",
      `Holdout ${metric}`,
      "Same as",
      ...details,
      "Over optimum",
    ],
    rows: entries.map((entry) => [
      entry.rank,
      entry.name,
      entry.author,
      entry.track,
      figure(entry),
      fixed(entry.excessPercent, 2),
      figure(entry.holdout),
      entry.sameAs?.name ?? "",
      ...(bySet ? [entry.id, entry.heuristic, ...entry.sets.map(figure)] : []),
      entry.gap,
    ]),
  };
}
