import { z } from "zod";
import { InputError } from "../core/input-error.ts";
import { readContender } from "../heuristic/contender.ts";
import { badge } from "../reports/badge.ts";
import { findDetailedResults } from "../store/results.ts";
import type { Submission } from "../store/submissions.ts";
import { compare } from "./comparison.ts";
import { type AppContext, databaseOf } from "./context.ts";
import { type Endpoint, endpoint, send } from "./endpoint.ts";
import { entryDetail, requireShown, requireSubmission } from "./entry-views.ts";
import * as fields from "./fields.ts";
import { Problem } from "./problem.ts";
import { requireOpenSets } from "./set-access.ts";

export async function requireEntry(c: AppContext, id: string): Promise<Submission> {
  return requireShown(await requireSubmission(c, id));
}

export const comparisonQuery = z.object({
  with: z.string().default("BestFit").describe("Another entry's id, or a baseline's name"),
  suite: fields.suite.default("standard"),
  metric: fields.metric,
});

export const entryEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "get",
      path: "/submissions/:id",
      summary: "An entry's status and scores",
      gives:
        "{id, name, author, heuristic, language, function, itemType, track, knowsLength, random, nodes, baseline, status, reason, suites: {standard: {bins, rank, …}, holdout, …}, sets, recipe}. `status` is queued, scored, invalid or failed. As .py or .ts, the heuristic as a function that packs; as .svg, a badge. A baseline's name serves as its id.",
      formats: ["py", "ts", "svg"],
      query: z.strictObject({
        suite: fields.suite.default("standard").describe("The badge's suite"),
      }),
    },
    async (c, { id, format, query }) => {
      const submission = await requireEntry(c, id);
      if (submission.track === "solver" && (format === "py" || format === "ts"))
        throw new Problem(404, "This entry is packings, so it has no heuristic to export.");
      if (format === "py" || format === "ts")
        return send(c, format, readContender(submission).exportAs(format));
      const detail = await entryDetail(c, submission);
      if (format === "json") return c.json(detail);
      const score = detail.suites[query.suite];
      const unranked = detail.status === "scored" ? "not scored" : detail.status;
      const message = score
        ? `#${score.trackRank} ${detail.track}, ${score.excessPercent.toFixed(2)}% excess`
        : unranked;
      c.header("Cache-Control", "public, max-age=300");
      return send(c, format, badge(`binswarm ${query.suite}`, message));
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/submissions/:id/results",
      summary: "An entry's results on each instance of a set",
      gives: "{id, set, bins, difference, falkenauer}: lists in the order of the set's instances",
      query: z.strictObject({ set: z.string().describe("A built-in set's id") }),
    },
    async (c, { id, query }) => {
      const submission = await requireEntry(c, id);
      const [set] = await requireOpenSets(c, { sets: [query.set] });
      if (set.kind === "uploaded")
        throw new InputError(
          "Entries are not scored on uploaded sets. Use /score with perInstance.",
        );
      const [result] = await findDetailedResults(databaseOf(c), [submission.id], [set.id]);
      if (result === undefined)
        throw new Problem(
          409,
          `The entry has no score on ${set.id}; its status is ${submission.status}.`,
        );
      return c.json({ id: submission.id, set: set.id, ...result.perInstance });
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/submissions/:id/comparison",
      summary: "Wins, ties and losses against another entry, by instance",
      gives: "{entry, other, wins, ties, losses, pValue, sets}",
      heavy: true,
      query: comparisonQuery.strict(),
    },
    async (c, { id, query }) =>
      c.json(
        await compare(
          c,
          await requireEntry(c, id),
          await requireEntry(c, query.with),
          query.suite,
          query.metric,
        ),
      ),
  ),
];
