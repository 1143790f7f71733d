import { z } from "zod";
import { InputError, quote } from "../core/input-error.ts";
import { criticalDifferenceDiagram } from "../reports/diagram.ts";
import {
  RANKING_TABLES,
  type RankingTable,
  rankingCsvTable,
  rankingDocument,
} from "../reports/ranking-document.ts";
import { ALPHA_RANGE, type Ranking, rankTable } from "../statistics/ranking.ts";
import { COMBINATIONS } from "../statistics/read/frame.ts";
import type { TableReading } from "../statistics/read/read-table.ts";
import { readResultsTable } from "../statistics/read/read-table.ts";
import { findTable, keepTable, tableId } from "../store/result-tables.ts";
import { API, type AppContext, absolute, databaseOf, spend } from "./context.ts";
import { sendDocument } from "./documents.ts";
import { type Endpoint, endpoint, type Format, send } from "./endpoint.ts";
import { entryId, type Link } from "./entry-views.ts";
import { requireExperiment, requireFinished } from "./experiment-views.ts";
import * as fields from "./fields.ts";
import { Problem } from "./problem.ts";
import { entrySource, type RankingSource } from "./ranking-entries.ts";

const PATH = "/rankings/friedman";
const FORMATS = ["csv", "md", "tex", "svg"] as const;
const GIVES =
  "{ranking: [{rank, name, meanRank, id?, identical?}], friedman, tieCorrected, imanDavenport, alignedRanks, quade: each {statistic, pValue, df}; direction, alpha, criticalDifference, control, againstControl, pairs, summary, notes, permanentUrl}";
/** A kept table is charged as a row for this many bytes, so that the budget bounds storage too. */
const BYTES_A_ROW = 200;

const testing = {
  alpha: z.coerce
    .number()
    .min(ALPHA_RANGE.min)
    .max(ALPHA_RANGE.max)
    .default(0.05)
    .describe("The significance level"),
  control: z
    .string()
    .optional()
    .describe("A name or an entry's id. The default is the best ranked"),
  higherIsBetter: fields.flag.default(false).describe("For your own table only"),
  part: z.enum(RANKING_TABLES).default("ranks").describe("The table that .csv gives"),
};

const columnName = (what: string): z.ZodOptional<z.ZodString> =>
  z.string().max(120).optional().describe(what);

const tableOptions = {
  decimal: fields.decimal,
  sheet: fields.sheet,
  columns: fields.commaList.optional().describe("The algorithms to rank, parted by commas"),
  drop: fields.commaList.optional().describe("Columns, algorithms or problems to leave out"),
  transpose: fields.flag
    .optional()
    .describe("Whether each row is an algorithm. Without it, the header decides"),
  algorithm: columnName("In long form, the column that names the algorithms"),
  problem: columnName("The column that names the problems"),
  value: columnName("The column, or the kind of column, that holds the values"),
  combine: z
    .enum(COMBINATIONS)
    .optional()
    .describe("How repeats become one value. The default is mean"),
};

export const rankingQuery = z.object({
  suite: fields.suite.optional().describe("The default is standard"),
  sets: fields.commaList.optional().describe("Set ids, parted by commas"),
  ...fields.boardFilters,
  entries: fields.commaList
    .optional()
    .describe(
      "Entry ids or baseline names. The default is the baselines and the best distinct entries",
    ),
  limit: fields
    .wholeNumber(0, 45)
    .default(20)
    .describe("How many entries join the baselines by default"),
  blocks: z.enum(["sets", "instances"]).default("sets"),
  exact: z
    .union([z.literal("solver"), fields.flag])
    .optional()
    .describe(
      "Add Exact: the optimum where it is known, else the solver's best. A permanent URL says solver",
    ),
  experiment: z.string().optional().describe("Rank a finished experiment instead"),
  table: z.string().optional().describe("Rank a table that was posted earlier instead"),
  ...testing,
});
export type RankingQuery = z.output<typeof rankingQuery>;
type Testing = Pick<RankingQuery, "alpha" | "control" | "higherIsBetter">;

export interface RankingView extends Ranking {
  readonly ranking: (Ranking["ranking"][number] & {
    readonly id?: string;
    readonly identical?: Link[];
  })[];
  readonly permanentUrl: string;
  /** Only for a table that was just posted. */
  readonly read?: TableReading["read"];
}

function rank(
  c: AppContext,
  source: RankingSource,
  { alpha, control, higherIsBetter }: Testing,
): RankingView {
  const entries = [...(source.entries ?? [])];
  const controlEntry = entries.find(
    ([name, { id }]) => name === control || id === entryId(control ?? ""),
  );
  const result = rankTable(source.table, {
    alpha,
    higherIsBetter,
    control: controlEntry?.[0] ?? control,
  });
  const pinnedControl = controlEntry?.[1].id ?? control;
  const parameters = new URLSearchParams({
    ...source.pinned,
    alpha: String(alpha),
    ...(pinnedControl ? { control: pinnedControl } : {}),
  });
  return {
    ...result,
    ranking: result.ranking.map((row) => ({ ...row, ...source.entries?.get(row.name) })),
    notes: [...source.notes, ...result.notes],
    permanentUrl: absolute(c, `${API}${PATH}?${parameters.toString().replaceAll("%2C", ",")}`),
  };
}

async function sourceOf(c: AppContext, query: RankingQuery): Promise<RankingSource> {
  const { experiment, table, higherIsBetter } = query;
  const choosesEntries =
    [query.suite, query.sets, query.entries, query.track, query.exact].some(
      (value) => value !== undefined,
    ) || query.blocks === "instances";
  if ([experiment !== undefined, table !== undefined, choosesEntries].filter(Boolean).length > 1) {
    throw new InputError(
      "A ranking is of entries, of an experiment or of a table; the last two fix their own algorithms and blocks.",
    );
  }
  if (table !== undefined) {
    const stored = await findTable(databaseOf(c), table);
    if (stored === undefined) throw new Problem(404, `There is no table ${quote(table)}.`);
    return { table: stored, pinned: { table, higherIsBetter: String(higherIsBetter) }, notes: [] };
  }
  if (higherIsBetter)
    throw new InputError(
      "Lower is better in every metric here; higherIsBetter is for your own table.",
    );
  if (experiment === undefined) return entrySource(c, query);
  const stored = await requireExperiment(c, experiment);
  const { results, notes } = await requireFinished(c, stored);
  if (c.req.query("metric") && query.metric !== stored.design.metric) {
    throw new InputError(
      `This experiment is ranked on ${stored.design.metric}, the metric of its design.`,
    );
  }
  return { table: results, pinned: { experiment }, notes };
}

export async function readRanking(c: AppContext, query: RankingQuery): Promise<RankingView> {
  return rank(c, await sourceOf(c, query), query);
}

function sendRanking(
  c: AppContext,
  format: Format,
  view: RankingView,
  part: RankingTable,
): Response {
  const { permanentUrl } = view;
  const inFormat =
    format === "json" ? permanentUrl : permanentUrl.replace(`${PATH}?`, `${PATH}.${format}?`);
  c.header("Link", `<${inFormat}>; rel="canonical"`);
  if (format === "json") return c.json(view);
  if (format === "svg") return send(c, format, criticalDifferenceDiagram(view, inFormat));
  return sendDocument(
    c,
    format,
    rankingDocument(view, permanentUrl),
    rankingCsvTable(view, part, permanentUrl),
  );
}

export const rankingEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "get",
      path: PATH,
      summary: "Friedman's ranking of entries or of an experiment",
      gives: GIVES,
      formats: FORMATS,
      heavy: true,
      query: rankingQuery.strict(),
    },
    async (c, { query, format }) => {
      const view = await readRanking(c, query);
      if ((query.entries ?? query.experiment ?? query.table) !== undefined)
        c.header("Cache-Control", "public, max-age=3600");
      return sendRanking(c, format, view, query.part);
    },
  ),
  endpoint(
    {
      method: "post",
      path: PATH,
      summary: "Friedman's ranking of your own table",
      gives: `${GIVES}, and \`read\`: {form, ranked, leftOut}. The table is kept, and anyone with the permanent URL can see its ranking.`,
      formats: FORMATS,
      crossOrigin: true,
      file: "A table of results, wide or long: CSV, Markdown, LaTeX, aligned text, JSON or xlsx",
      query: z.strictObject({ ...testing, ...tableOptions }),
    },
    async (c, { query, bytes, format }) => {
      const { table, notes, read } = readResultsTable(bytes, query);
      const view = rank(
        c,
        {
          table,
          notes,
          pinned: { table: tableId(table), higherIsBetter: String(query.higherIsBetter) },
        },
        query,
      );
      await spend(c, { rows: 2 + bytes.length / BYTES_A_ROW });
      await keepTable(databaseOf(c), table);
      return sendRanking(c, format, { ...view, read }, query.part);
    },
  ),
];
