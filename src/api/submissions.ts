import { z } from "zod";
import { digest } from "../core/digest.ts";
import { InputError, quote } from "../core/input-error.ts";
import { readContender } from "../heuristic/contender.ts";
import { stopJobs, wakeJobs } from "../jobs/env.ts";
import { atomically } from "../store/database.ts";
import { settleJob } from "../store/pending.ts";
import { insertResults } from "../store/results.ts";
import { removeStandings } from "../store/standings.ts";
import {
  claimAuthor,
  enterSubmission,
  findAuthorKeyHash,
  findSubmission,
  holdsKey,
  requeue,
  type Submission,
  updateSubmission,
} from "../store/submissions.ts";
import {
  API,
  type AppContext,
  absolute,
  bearerOf,
  databaseOf,
  isOperator,
  newSecret,
  requireOperator,
  requireSecret,
  spend,
} from "./context.ts";
import { type Endpoint, endpoint } from "./endpoint.ts";
import { requireShown, requireSubmission } from "./entry-views.ts";
import * as fields from "./fields.ts";
import { ANONYMOUS, handleOf, refuseReservedAuthor, refuseReservedName } from "./names.ts";
import { type Candidate, candidateOfPackings } from "./packings.ts";
import { Problem } from "./problem.ts";

/** What an entry writes to D1 once every set is imported, index entries included. */
export const ROWS_AN_ENTRY = 130;

const submissionSchema = z.strictObject({
  heuristic: fields.heuristic.optional(),
  ...fields.pythonOptions,
  suite: fields.suite.optional().describe("With packings: the suite that they cover"),
  packings: z
    .record(z.string(), z.array(z.array(z.number())))
    .optional()
    .describe("In place of heuristic: by set id, for each instance, the bin of each item"),
  name: fields.label.optional().describe("The entry's name on the board"),
  author: fields.label.default(ANONYMOUS).describe("The first entry under a name claims it"),
  key: z
    .string()
    .min(16)
    .max(200)
    .optional()
    .describe("The author's key, here or as a bearer token. With a new name, it becomes the key"),
});

function receipt(
  c: AppContext,
  { id, status, name, author, heuristic, language }: Submission,
): object {
  return {
    id,
    status,
    name,
    author,
    heuristic,
    language,
    url: absolute(c, `${API}/submissions/${id}`),
  };
}

function keyRefusal(author: string, hasKey: boolean): Problem {
  const fix = hasKey
    ? "That is not its key."
    : "Send its key as `key` or as a bearer token, or choose another name.";
  return new Problem(hasKey ? 403 : 401, `The author name ${quote(author)} is taken. ${fix}`);
}

async function candidateOf(
  c: AppContext,
  request: z.output<typeof submissionSchema>,
): Promise<Candidate> {
  const { heuristic, suite, packings } = request;
  if (heuristic !== undefined && (suite ?? packings) === undefined)
    return { contender: readContender({ ...request, heuristic }), results: [] };
  if (heuristic === undefined && suite !== undefined && packings !== undefined)
    return candidateOfPackings(c, suite, packings);
  const cause =
    (heuristic ?? suite ?? packings) === undefined
      ? "heuristic is required, or else suite and packings"
      : "give either heuristic, or suite and packings";
  throw new InputError(`In the body: ${cause}.`, { field: "heuristic" });
}

/** Enters a new heuristic. Returns whether it did, and the key if the author's name was new. */
async function enter(
  c: AppContext,
  { contender, results }: Candidate,
  request: z.output<typeof submissionSchema>,
): Promise<{ created: boolean; key?: string }> {
  const db = databaseOf(c);
  const { id } = contender;
  const { author, name = `Entry ${id.slice(0, 6)}` } = request;
  refuseReservedName(name);
  refuseReservedAuthor(author);
  const entry = { contender, name, author, origin: "submitted" } as const;
  const authorHandle = handleOf(author);
  const brought = results.length === 0 ? [] : [insertResults(results)];
  if (authorHandle === ANONYMOUS) {
    await spend(c, { rows: ROWS_AN_ENTRY });
    return {
      created:
        (await atomically(db, [...enterSubmission(entry, isOperator(c)), ...brought]))[0] > 0,
    };
  }
  const given = request.key ?? (isOperator(c) ? undefined : bearerOf(c));
  const stored = await findAuthorKeyHash(db, authorHandle);
  const key = (stored === undefined ? request.key : given) ?? newSecret();
  if (stored !== undefined && stored !== digest(key)) throw keyRefusal(author, given !== undefined);
  await spend(c, { rows: ROWS_AN_ENTRY });
  // The key is checked again in the transaction, as two first entries under one name may race.
  const [claimed, entered] = await atomically(db, [
    claimAuthor(authorHandle, digest(key), id),
    ...enterSubmission(
      { ...entry, authorHandle },
      isOperator(c),
      holdsKey(authorHandle, digest(key)),
    ),
    ...brought,
  ]);
  if (entered === 0 && (await findSubmission(db, id))?.visibility !== "shown")
    throw keyRefusal(author, given !== undefined);
  return { created: entered > 0, key: claimed > 0 ? key : undefined };
}

async function takeOff(
  c: AppContext,
  { id }: Submission,
  visibility: "withdrawn" | "hidden",
): Promise<Response> {
  const db = databaseOf(c);
  const job = { kind: "scoring", id } as const;
  await atomically(db, [
    updateSubmission(db, id, { visibility }),
    ...removeStandings(db, id),
    settleJob(db, job),
  ]);
  await stopJobs(c.env, [job]);
  return c.json({ id, visibility });
}

export const submissionEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "post",
      path: "/submissions",
      summary: "Enter a heuristic, or a suite's packings, on the leaderboard",
      gives:
        "{id, status, name, author, heuristic, language, url, created, key?}. `key` comes once, with an author's first entry. The same heuristic again, however it is laid out, gives the existing entry, with 200.",
      status: 202,
      body: submissionSchema,
    },
    async (c, { body }) => {
      const db = databaseOf(c);
      const request = body();
      const candidate = await candidateOf(c, request);
      const { id } = candidate.contender;
      const existing = await findSubmission(db, id);
      const isFree = existing === undefined || existing.visibility === "withdrawn";
      if (!isFree && requireShown(existing).status === "failed") {
        await spend(c, { rows: ROWS_AN_ENTRY });
        await atomically(db, requeue(db, id, isOperator(c)));
      }
      const { created, key } = isFree
        ? await enter(c, candidate, request)
        : { created: false, key: undefined };
      const submission = await requireSubmission(c, id);
      if (submission.status === "queued") await wakeJobs(c.env, [{ kind: "scoring", id }]);
      return c.json({ ...receipt(c, submission), created, key }, created ? 202 : 200);
    },
  ),
  endpoint(
    {
      method: "delete",
      path: "/submissions/:id",
      summary: "Withdraw an entry",
      gives: "{id, visibility}",
      bearer: "The author's key",
    },
    async (c, { id }) => {
      const submission = await requireSubmission(c, id);
      const { authorHandle, visibility } = submission;
      const keyHash =
        authorHandle === null ? undefined : await findAuthorKeyHash(databaseOf(c), authorHandle);
      requireSecret(c, keyHash, "the key of the entry's author");
      // A withdrawn heuristic can be entered again, and a hidden one must not be.
      return takeOff(
        c,
        submission,
        isOperator(c) || visibility === "hidden" ? "hidden" : "withdrawn",
      );
    },
  ),
  endpoint(
    {
      method: "patch",
      path: "/submissions/:id",
      summary: "Hide an entry, or show a hidden one again",
      gives: "{id, visibility}",
      bearer: "The operator's token",
      body: z.strictObject({ hidden: z.boolean() }),
    },
    async (c, { id, body }) => {
      requireOperator(c);
      const submission = await requireSubmission(c, id);
      if (body().hidden) return takeOff(c, submission, "hidden");
      if (submission.visibility !== "hidden")
        return c.json({ id: submission.id, visibility: submission.visibility });
      await atomically(databaseOf(c), requeue(databaseOf(c), submission.id, true));
      await wakeJobs(c.env, [{ kind: "scoring", id: submission.id }]);
      return c.json({ id: submission.id, visibility: "shown" });
    },
  ),
];
