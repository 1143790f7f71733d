import { z } from "zod";
import { digest } from "../core/digest.ts";
import { InputError, quote } from "../core/input-error.ts";
import { GRAMMARS } from "../evolution/grammars.ts";
import type { PresetName } from "../evolution/presets.ts";
import { PRESET_NAMES, PRESETS } from "../evolution/presets.ts";
import {
  type ResolvedSettings,
  resolveOrigin,
  resolveSettings,
  resolveTuning,
} from "../evolution/recipe.ts";
import type { FrontPoint, RunProgress } from "../evolution/run-state.ts";
import type { RunSettings } from "../evolution/settings.ts";
import { runSettingsSchema } from "../evolution/settings.ts";
import type { TargetSet } from "../evolution/training.ts";
import { prepareData } from "../evolution/training.ts";
import { configurationName } from "../experiments/design.ts";
import { type HeuristicSource, readableOf } from "../heuristic/contender.ts";
import { stopJobs, wakeJobs } from "../jobs/env.ts";
import { atomically, timestamp } from "../store/database.ts";
import { promiseJob, settleJob } from "../store/pending.ts";
import { findRun, insertRun, type Run, UNDER_WAY, updateRun } from "../store/runs.ts";
import {
  API,
  type AppContext,
  absolute,
  databaseOf,
  isOperator,
  newId,
  newSecret,
  requireSecret,
  spend,
} from "./context.ts";
import { type Endpoint, endpoint } from "./endpoint.ts";
import { requireEntry } from "./entries.ts";
import { entryId, requestOf } from "./entry-views.ts";
import * as fields from "./fields.ts";
import { cancelEndpoints, peekJob } from "./job-control.ts";
import { refuseReservedName } from "./names.ts";
import { Problem } from "./problem.ts";
import { loadOpenSets } from "./set-access.ts";
import { ROWS_AN_ENTRY } from "./submissions.ts";

type Readable<Found> = Found & { readonly readable: string };

function withReadable<Found extends { readonly heuristic: string }>(found: Found): Readable<Found> {
  return { ...found, readable: readableOf(found.heuristic) };
}

export interface RunView
  extends Pick<
      Run,
      "id" | "name" | "status" | "reason" | "plannedEvaluations" | "submissionId" | "createdAt"
    >,
    Omit<RunProgress, "phase" | "best" | "front" | "original"> {
  /** A race ends with its budget, so its planned evaluations are an estimate. */
  readonly plannedPlacements: number | null;
  readonly best: Readable<NonNullable<RunProgress["best"]>> | null;
  readonly front: Readable<FrontPoint>[] | null;
  readonly original: NonNullable<RunProgress["original"]> | null;
  readonly phase: RunProgress["phase"] | null;
  /** The body of a POST /runs that gives the same result. */
  readonly recipe: Record<string, unknown>;
}

const NO_PROGRESS: Omit<RunProgress, "phase"> & { phase: null } = {
  phase: null,
  evaluations: 0,
  placements: 0,
  best: null,
  bestFit: null,
  history: [],
  outcome: null,
  scores: null,
};

async function requireRun(c: AppContext, id: string): Promise<Run> {
  const run = await findRun(databaseOf(c), id);
  if (run === undefined) throw new Problem(404, `There is no run ${quote(id)}.`);
  return run;
}

export async function readRun(c: AppContext, id: string): Promise<RunView> {
  let run = await requireRun(c, id);
  const live = UNDER_WAY.includes(run.status)
    ? await peekJob<RunProgress>(c.env, { kind: "run", id })
    : null;
  // The run may have ended, and released its object, between the two reads.
  if (live === null && UNDER_WAY.includes(run.status)) run = await requireRun(c, id);
  const { name, status, reason, plannedEvaluations, submissionId, createdAt } = run;
  const progress = run.progress ?? live ?? NO_PROGRESS;
  return {
    id,
    name,
    status,
    reason,
    plannedEvaluations,
    plannedPlacements: run.recipe.races ? run.recipe.budget : null,
    ...progress,
    best: progress.best && withReadable(progress.best),
    front: progress.front?.map(withReadable) ?? null,
    original: progress.original ?? null,
    submissionId,
    createdAt,
    recipe: requestOf(run.recipe),
  };
}

interface SettingsRequest extends Partial<RunSettings>, Omit<HeuristicSource, "heuristic"> {
  readonly preset?: PresetName;
  readonly tune?: string;
  readonly from?: string;
}

/** An entry's id or a baseline's name stands for its heuristic. */
async function sourceOf(c: AppContext, text: string): Promise<HeuristicSource> {
  if (!/^[\da-f]{16}$/.test(entryId(text))) return { heuristic: text };
  const entry = await requireEntry(c, text);
  if (entry.track === "solver")
    throw new InputError("That entry is packings, and has no heuristic to start from.");
  return entry;
}

async function settingsOf(
  c: AppContext,
  request: SettingsRequest,
  sets: readonly TargetSet[],
): Promise<ResolvedSettings> {
  const { preset, tune, from, function: name, itemType, ...overrides } = request;
  if (tune === undefined) {
    if (preset === "tune" || (name ?? itemType) !== undefined)
      throw new InputError("Give the heuristic to tune as tune.", { field: "tune" });
    if (from === undefined) return resolveSettings(preset ?? "paper", overrides);
    return resolveOrigin((await sourceOf(c, from)).heuristic, preset, overrides);
  }
  if (from !== undefined || (preset ?? "tune") !== "tune")
    throw new InputError("tune has a preset of its own, and does not go with from.", {
      field: "tune",
    });
  const source = await sourceOf(c, tune);
  return resolveTuning(
    {
      heuristic: source.heuristic,
      function: name ?? source.function,
      itemType: itemType ?? source.itemType,
    },
    sets,
    overrides,
  );
}

const start = endpoint(
  {
    method: "post",
    path: "/runs",
    summary: "Start a run of grammatical evolution",
    gives:
      "{id, status, token, plannedEvaluations, url}. The token cancels the run, and is not shown again.",
    status: 202,
    body: runSettingsSchema.partial().extend({
      preset: z
        .enum(PRESET_NAMES)
        .optional()
        .describe(
          "Supplies every setting that is not given. The default is paper, or discover with from",
        ),
      tune: z
        .string()
        .optional()
        .describe(
          "An entry's id, or a heuristic in either language, whose constants are to be searched",
        ),
      ...fields.pythonOptions,
      from: z
        .string()
        .optional()
        .describe("An entry's id, or an expression, whose form is to be changed"),
      set: z.string().optional().describe("The set to evolve for"),
      sets: fields.setIds.optional().describe("Or several sets"),
      suite: fields.suite
        .optional()
        .describe("Or a suite. The generalist preset defaults to standard"),
      seed: fields.seed,
      name: fields.label.optional().describe("The name of the run and of its entry"),
      submit: z.boolean().default(true).describe("Enter the best heuristic on the board"),
    }),
  },
  async (c, { body }) => {
    const db = databaseOf(c);
    const { set, sets, suite, seed, name: givenName, submit, ...request } = body();
    const targets = [set, sets, suite].filter((target) => target !== undefined).length;
    if (targets > 1 || (targets === 0 && request.preset !== "generalist")) {
      throw new InputError('Give one of set, sets and suite, such as "set": "gen-binpack1".');
    }
    const rows = await loadOpenSets(c, { suite, sets: set === undefined ? sets : [set] });
    const settings = await settingsOf(c, request, rows);
    const recipe = { ...settings, sets: rows.map((row) => row.id), seed };
    const plannedEvaluations = prepareData(recipe, rows).evaluations;
    const name =
      givenName ??
      `${settings.tune ? "Tuned" : configurationName(settings)} on ${set ?? suite ?? `${rows.length} sets`}, seed ${seed}`;
    refuseReservedName(name);
    await spend(c, { rows: 10 + (submit ? ROWS_AN_ENTRY : 0) });
    const [id, token] = [newId(), newSecret()];
    const run = {
      id,
      tokenHash: digest(token),
      status: "queued",
      name,
      submits: submit,
      plannedEvaluations,
      recipe,
      createdAt: timestamp(),
    } as const;
    await atomically(db, [insertRun(db, run), promiseJob({ kind: "run", id }, isOperator(c))]);
    await wakeJobs(c.env, [{ kind: "run", id }]);
    return c.json(
      { id, status: run.status, token, plannedEvaluations, url: absolute(c, `${API}/runs/${id}`) },
      202,
    );
  },
);

async function cancel(c: AppContext, id: string): Promise<Response> {
  const db = databaseOf(c);
  requireSecret(c, (await requireRun(c, id)).tokenHash, "the run's token");
  const job = { kind: "run", id } as const;
  const progress = await peekJob<RunProgress>(c.env, job);
  await atomically(db, [updateRun(db, id, { status: "cancelled", progress }), settleJob(db, job)]);
  await stopJobs(c.env, [job]);
  return c.json(await readRun(c, id));
}

export const runEndpoints: Endpoint[] = [
  start,
  endpoint(
    {
      method: "get",
      path: "/runs/:id",
      summary: "A run's progress and result",
      gives:
        "{id, status, reason, evaluations, plannedEvaluations, placements, best: {heuristic, readable, fitness}, front: [{heuristic, readable, nodes, fitness, training, validation, test}], original, bestFit, history: [{evaluations, fitness}], outcome, scores: {training, validation, test, whole, sets}, submissionId, recipe}. `status` is queued, running, done, failed or cancelled; `outcome` is found, overflow or nothing-valid.",
    },
    async (c, { id }) => c.json(await readRun(c, id)),
  ),
  ...cancelEndpoints("run", cancel),
  endpoint(
    {
      method: "get",
      path: "/presets",
      summary: "The presets' settings, and the built-in grammars",
      gives: "{presets, grammars}",
    },
    async (c) => c.json({ presets: PRESETS, grammars: GRAMMARS }),
  ),
];
