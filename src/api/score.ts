import { z } from "zod";
import { InputError } from "../core/input-error.ts";
import { enforce } from "../core/limits.ts";
import { sumBy } from "../core/lists.ts";
import { type Contender, type HeuristicSource, readContender } from "../heuristic/contender.ts";
import {
  type ScoreReport,
  type SetReport,
  scoreReport,
  setReport,
} from "../heuristic/score-report.ts";
import { advanceScoring, startScoring } from "../heuristic/scoring.ts";
import { countItems } from "../packing/instance.ts";
import type { AppContext } from "./context.ts";
import { type Endpoint, endpoint } from "./endpoint.ts";
import * as fields from "./fields.ts";
import { problemBody, toProblem } from "./problem.ts";
import { RequestWork } from "./slices.ts";
import { narrowed, type Subjects, subjectsInFile, subjectsOf } from "./subjects.ts";

interface Detail {
  readonly packing?: boolean;
  readonly perInstance?: boolean;
}

const PACKING = "Also give each instance's packing";
const PER_INSTANCE = "Also give each instance's fitness";
const instance = z.string().optional().describe("Only the instance of this name, within one set");
const optionsInQuery = {
  ...fields.pythonOptions,
  instance,
  packing: fields.flag.optional().describe(PACKING),
  perInstance: fields.flag.optional().describe(PER_INSTANCE),
};
const GIVES =
  "{heuristic, language, track, knowsLength, random, sets: [{id, bins, difference, falkenauer, lowerBound, optimum, excessPercent, orderWarning, instances?}], total, read?}. 400 for bad syntax or unsupported Python, with `line` and `column`; 422 for an overflow or a Python exception, with `instance` and `item`, counted from 1.";

async function scoreOne(
  work: RequestWork,
  contender: Contender,
  { sets }: Subjects,
  detail: Detail,
): Promise<ScoreReport> {
  enforce(
    "scoreWork",
    sumBy(sets, (set) => contender.forecast(set.instances)),
  );
  const packer = contender.packer(detail.packing ?? false);
  const reports: SetReport[] = [];
  for (const set of sets) {
    const scoring = startScoring();
    await work.finish((meter) => advanceScoring(scoring, packer, set.instances, meter, set.offset));
    reports.push(setReport(set, scoring, Boolean(detail.packing || detail.perInstance)));
  }
  return scoreReport(contender, reports);
}

async function respond(
  c: AppContext,
  contender: Contender,
  subjects: Subjects,
  detail: Detail,
): Promise<Response> {
  return c.json({
    ...(await scoreOne(new RequestWork(c), contender, subjects, detail)),
    read: subjects.read,
  });
}

async function respondToBatch(
  c: AppContext,
  sources: readonly HeuristicSource[],
  subjects: Subjects,
  detail: Detail,
): Promise<Response> {
  const instances = subjects.sets.flatMap((set) => set.instances);
  if (detail.packing) enforce("storedItems", sources.length * countItems(instances));
  if (detail.packing || detail.perInstance)
    enforce("batchDetail", sources.length * instances.length);
  const work = new RequestWork(c);
  const results: object[] = [];
  for (const [place, source] of sources.entries()) {
    // Half of an equal share is kept for each that follows, so a slow one cannot starve them.
    work.keepBack((work.limit * (sources.length - place - 1)) / (2 * sources.length));
    try {
      results.push(await scoreOne(work, readContender(source), subjects, detail));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push(problemBody(toProblem(error, c)));
    }
  }
  return c.json({ results, read: subjects.read });
}

const scoreRequest = z
  .strictObject({
    heuristic: fields.heuristic.optional(),
    heuristics: z
      .array(
        z.union([z.string(), z.strictObject({ heuristic: z.string(), ...fields.pythonOptions })]),
      )
      .min(1)
      .optional()
      .describe("Several at once, in place of heuristic"),
    ...fields.pythonOptions,
    suite: fields.suite.optional().describe("The default is standard"),
    sets: fields.setIds.optional(),
    instances: fields.inlineInstances.optional(),
    instance,
    packing: z.boolean().optional().describe(PACKING),
    perInstance: z.boolean().optional().describe(PER_INSTANCE),
  })
  .refine(({ heuristic, heuristics }) => (heuristic ?? heuristics) !== undefined, {
    path: ["heuristic"],
    message: "is required",
  })
  .refine(
    ({ heuristic, heuristics }) => heuristic === undefined || heuristics === undefined,
    "give heuristic or heuristics, not both",
  );

export const scoreEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "post",
      path: "/score",
      summary:
        "Score a heuristic, or several, on a suite, on sets, on your own instances or on a file",
      gives: `${GIVES} For \`heuristics\`, {results}: in the same order, each a report or a problem.`,
      crossOrigin: true,
      file: "With `heuristic` in the query: an instance file, or an archive of them",
      query: z.strictObject({
        heuristic: fields.heuristic.optional(),
        ...fields.fileOptions,
        ...optionsInQuery,
      }),
      body: scoreRequest,
    },
    async (c, { query, body, bytes }) => {
      if (query.heuristic !== undefined) {
        const contender = readContender({ ...query, heuristic: query.heuristic });
        return respond(c, contender, narrowed(subjectsInFile(bytes, query), query.instance), query);
      }
      const { heuristic = "", heuristics, ...choice } = body();
      const request = { ...query, ...choice };
      if (heuristics === undefined)
        return respond(
          c,
          readContender({ ...request, heuristic }),
          await subjectsOf(c, choice, bytes),
          request,
        );
      enforce("batchHeuristics", heuristics.length);
      const sources = heuristics.map((one) => ({
        ...request,
        ...(typeof one === "string" ? { heuristic: one } : one),
      }));
      return respondToBatch(c, sources, await subjectsOf(c, choice, bytes), request);
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/score",
      summary: "Score a heuristic by URL",
      gives: GIVES,
      heavy: true,
      query: z.strictObject({
        heuristic: fields.heuristic,
        suite: fields.suite.optional().describe("The default is standard"),
        sets: fields.commaList.optional().describe("Set ids, parted by commas"),
        ...optionsInQuery,
      }),
    },
    async (c, { query, bytes }) =>
      respond(c, readContender(query), await subjectsOf(c, query, bytes), query),
  ),
];
