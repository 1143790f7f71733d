import type { Ranking } from "../statistics/ranking.ts";
import { formatP, POST_HOC_TITLES } from "../statistics/verdict.ts";
import { type Document, type Figure, fixed, type Table } from "./document.ts";

export const RANKING_TABLES = ["ranks", "tests", "control", "pairs"] as const;
export type RankingTable = (typeof RANKING_TABLES)[number];

const TESTS = [
  ["Friedman", "friedman"],
  ["Friedman, tie-corrected", "tieCorrected"],
  ["Iman-Davenport", "imanDavenport"],
  ["Aligned ranks", "alignedRanks"],
  ["Quade", "quade"],
] as const;

function p(value: number | null): Figure | null {
  return value === null ? null : { value, text: formatP(value) };
}

export function rankingTables(ranking: Ranking): Record<RankingTable, Table> {
  const isChosen = ranking.postHoc !== "holm-nemenyi";
  return {
    ranks: {
      title: `Mean ranks over ${ranking.blocks} blocks (${ranking.direction})`,
      columns: ["Rank", "Algorithm", "Mean rank"],
      rows: ranking.ranking.map(({ rank, name, meanRank }) => [rank, name, fixed(meanRank, 3)]),
    },
    tests: {
      title: "Do the algorithms differ?",
      columns: ["Test", "Statistic", "Degrees of freedom", "p"],
      rows: TESTS.map(([title, key]) => {
        const { statistic, df, pValue } = ranking[key];
        return [title, fixed(statistic, 4), df.join(", "), p(pValue)];
      }),
    },
    control: {
      title: `Against the control, ${ranking.control}: adjusted p-values`,
      columns: ["Algorithm", "z", "p", "Bonferroni", "Holm", "Hochberg", "Finner", "Li"],
      rows: ranking.againstControl.map((row) => [
        row.name,
        fixed(row.z, 3),
        ...[row.pValue, row.bonferroni, row.holm, row.hochberg, row.finner, row.li].map(p),
      ]),
    },
    pairs: {
      title: "All pairs: adjusted p-values",
      columns: [
        "Better ranked",
        "Other",
        "Rank difference",
        "Wins",
        "Ties",
        "Losses",
        "Nemenyi",
        "Holm",
        "Shaffer",
        "Wilcoxon-Holm",
        ...(isChosen ? [`Better by ${POST_HOC_TITLES[ranking.postHoc]}`] : []),
      ],
      rows: ranking.pairs.map((row) => [
        row.a,
        row.b,
        fixed(row.rankDifference, 3),
        row.wins,
        row.ties,
        row.losses,
        ...[row.nemenyi, row.holm, row.shaffer, row.wilcoxon.holm].map(p),
        ...(isChosen ? [row.better ?? "neither"] : []),
      ]),
    },
  };
}

type Cited = Ranking & { readonly shortUrl?: string };

export function rankingDocument(ranking: Cited, url?: string): Document {
  const { direction, alpha, criticalDifference, summary, notes } = ranking;
  const critical = ranking.postHoc.endsWith("nemenyi")
    ? ` Nemenyi's critical difference at α = ${alpha} is ${criticalDifference.toFixed(3)}.`
    : "";
  const scale = `In the results, ${direction}; rank 1 is the best.${critical}`;
  return {
    title: "Friedman ranking",
    paragraphs: [summary, scale, ...notes],
    tables: Object.values(rankingTables(ranking)),
    url,
    shortUrl: ranking.shortUrl,
  };
}

/** One table as CSV rows that each state the direction, as a CSV file has no caption. */
export function rankingCsvTable(ranking: Cited, part: RankingTable, url?: string): Table {
  const { title, columns, rows } = rankingTables(ranking)[part];
  const urls = Object.entries({ "Permanent URL": url, "Short URL": ranking.shortUrl }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    title,
    columns: [...columns, "Direction", ...urls.map(([name]) => name)],
    rows: rows.map((row, at) => [
      ...row,
      ranking.direction,
      ...urls.map(([, value = ""]) => (at === 0 ? value : "")),
    ]),
  };
}
