import { z } from "zod";
import { orderNotes } from "../packing/order.ts";
import type { Gap, Summary } from "../packing/summary.ts";
import { boardTable } from "../reports/board-table.ts";
import { PUBLISHED_FIGURES, type PublishedFigures } from "../sets/published-figures.ts";
import { SUITES } from "../sets/suites.ts";
import { findResults, indexResults } from "../store/results.ts";
import { findSets } from "../store/sets.ts";
import {
  boardValue,
  findIdentical,
  findStandings,
  listStandings,
  rankOf,
} from "../store/standings.ts";
import { findSubmissions } from "../store/submissions.ts";
import { type AppContext, databaseOf } from "./context.ts";
import { sendDocument } from "./documents.ts";
import { type Endpoint, endpoint } from "./endpoint.ts";
import {
  type Entry,
  entryOf,
  type Link,
  linksFor,
  type SetScore,
  setScore,
  suiteSummary,
} from "./entry-views.ts";
import * as fields from "./fields.ts";
import { requireSets } from "./set-access.ts";

export const boardQuery = z.object({
  suite: fields.suite.default("standard"),
  ...fields.boardFilters,
  distinct: fields.flag
    .optional()
    .describe("Leave out entries whose results are identical to an earlier one's"),
  limit: fields.wholeNumber(1, 100).default(25).describe("Entries a page"),
  offset: fields.wholeNumber(0, 100_000).default(0).describe("Entries to skip"),
});
export type BoardQuery = z.output<typeof boardQuery>;

export interface BoardEntry extends Entry, Summary, Gap {
  readonly rank: number;
  readonly sameAs: Link | null;
  readonly holdout: Summary | null;
  readonly sets: SetScore[];
}

export interface Board extends BoardQuery {
  readonly sets: {
    readonly id: string;
    readonly lowerBound: number;
    readonly orderWarning: string | null;
  }[];
  readonly entries: BoardEntry[];
  readonly next: string | null;
  /** Others' figures for this suite. They were not computed here, and are not ranked. */
  readonly publishedFigures: readonly PublishedFigures[];
}

export async function readBoard(c: AppContext, query: BoardQuery): Promise<Board> {
  const db = databaseOf(c);
  const { suite, limit, offset } = query;
  const [sets, holdoutSets, listed] = await Promise.all([
    requireSets(c, { suite }),
    findSets(db, SUITES.holdout),
    listStandings(db, query, limit + 1, offset),
  ]);
  const page = listed.slice(0, limit);
  const ids = page.map(({ submissionId }) => submissionId);
  const [submissions, results, holdouts, originals, firstRank] = await Promise.all([
    findSubmissions(db, ids),
    findResults(db, ids, SUITES[suite]),
    findStandings(db, ids, "holdout"),
    findIdentical(
      db,
      page.filter(({ isTwin }) => isTwin).map(({ fingerprint }) => fingerprint),
      "original",
    ),
    offset === 0 || page.length === 0 ? 1 : rankOf(db, query, page[0]),
  ]);
  const resultOf = indexResults(results);
  const entries = page.flatMap((standing): BoardEntry[] => {
    const submission = submissions.find(({ id }) => id === standing.submissionId);
    if (submission === undefined) return [];
    const firstEqual = page.findIndex(
      (other) => boardValue(query, other) === boardValue(query, standing),
    );
    const holdout = holdouts.find(({ submissionId }) => submissionId === submission.id);
    const scores = sets.flatMap((set) => {
      const result = resultOf(submission.id, set.id);
      return result === undefined ? [] : [setScore(set, result)];
    });
    return [
      {
        rank: firstEqual === 0 ? firstRank : offset + firstEqual + 1,
        ...entryOf(submission),
        ...suiteSummary(standing, sets),
        sameAs: standing.isTwin ? (linksFor(standing, originals)[0] ?? null) : null,
        holdout: holdout === undefined ? null : suiteSummary(holdout, holdoutSets),
        sets: scores,
      },
    ];
  });
  const next = new URL(c.req.url);
  next.searchParams.set("offset", String(offset + limit));
  return {
    ...query,
    sets: sets.map(({ id, lowerBound, orderWarning }) => ({ id, lowerBound, orderWarning })),
    entries,
    next: listed.length > limit ? next.href : null,
    publishedFigures: suite === "funsearch" ? PUBLISHED_FIGURES : [],
  };
}

export const leaderboardEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "get",
      path: "/leaderboard",
      summary: "A page of the leaderboard",
      gives:
        "{entries: [{rank, id, name, author, heuristic, track, knowsLength, baseline, bins, difference, falkenauer, excessPercent, optimum, gap, gapPercent, sameAs, holdout, sets}], next, publishedFigures}. Equal scores share a rank.",
      formats: ["csv", "md", "tex"],
      query: boardQuery.strict(),
    },
    async (c, { query, format }) => {
      const board = await readBoard(c, query);
      if (format === "json") return c.json(board);
      const table = boardTable(board, format === "csv");
      return sendDocument(
        c,
        format,
        { title: "Binswarm", paragraphs: orderNotes(board.sets), tables: [table] },
        table,
      );
    },
  ),
];
