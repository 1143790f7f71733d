import { LIMITS, limitError } from "../core/limits.ts";
import type { Meter } from "../core/meter.ts";
import { readContender } from "../heuristic/contender.ts";
import {
  advanceScoring,
  refusalOf,
  type Scoring,
  secretRefusalOf,
  startScoring,
} from "../heuristic/scoring.ts";
import { SUITES, suiteOf } from "../sets/suites.ts";
import {
  type DetailedResult,
  findResults,
  insertResults,
  type Result,
  resultOf,
} from "../store/results.ts";
import { listBuiltInSets, loadInstances } from "../store/sets.ts";
import { postStandings, removeStandings } from "../store/standings.ts";
import { findSubmission, type Submission, updateSubmission } from "../store/submissions.ts";
import { type Ending, SlicedJob, type Work } from "./sliced-job.ts";

interface ScoringState {
  /** The sets that the entry lacked when the job started, less those that it has given up. */
  setIds: readonly string[];
  readonly results: DetailedResult[];
  scoring: Scoring;
  /** Work so far, and why the entry gave up, by suite. */
  spent?: Record<string, number>;
  shortfalls?: Record<string, string>;
}

/** Each may take one of the 50 queries that the free plan allows an invocation. */
const MOST_SETS_A_SLICE = 15;

const isHoldout = (setId: string): boolean => SUITES.holdout.includes(setId);

/** Scores one entry on every built-in set that it has no result for. Each suite has its own limit. */
export class ScoringJob extends SlicedJob<ScoringState> {
  protected readonly kind = "scoring";
  protected readonly workLimit = null;

  protected async open(id: string, saved: ScoringState | null): Promise<Work<ScoringState>> {
    const { db } = this;
    const submission = await findSubmission(db, id);
    if (submission === undefined) throw new Error(`The submission ${id} is not stored`);
    const state: Required<ScoringState> = {
      spent: {},
      shortfalls: {},
      ...(saved ?? {
        setIds: await this.#lackingSets(await findResults(db, [id])),
        results: [],
        scoring: startScoring(),
      }),
    };
    // Packings bring their results with them, and only need ranking.
    if (submission.track === "solver")
      return {
        state,
        advance: async () => this.#ranked(submission, await findResults(db, [id]), state),
      };
    const packer = readContender(submission).packer(false);

    const advance = async (meter: Meter): Promise<Ending | null> => {
      for (let turns = 0; state.results.length < state.setIds.length; turns++) {
        if (meter.exhausted || turns === MOST_SETS_A_SLICE) return null;
        const setId = state.setIds[state.results.length];
        const { scoring } = state;
        const instances = await loadInstances(db, setId);
        const before = meter.spent;
        const isOver = advanceScoring(scoring, packer, instances, meter);
        const suite = suiteOf(setId);
        state.spent[suite] = (state.spent[suite] ?? 0) + meter.spent - before;
        const refusal = isHoldout(setId)
          ? secretRefusalOf(scoring)
          : (refusalOf(scoring, setId)?.message ?? null);
        if (refusal !== null && scoring.fault?.limit === undefined)
          return this.#unranked(id, "invalid", refusal);
        if (refusal !== null) giveUp(state, suite, refusal);
        else if (isOver) {
          state.results.push(resultOf(id, setId, scoring.scores, isHoldout(setId)));
          state.scoring = startScoring();
        } else if (state.spent[suite] > LIMITS.submissionWork.max)
          giveUp(state, suite, limitError("submissionWork").message);
      }
      // A restore of D1 can take back results that were there when the job started.
      const stored = await findResults(db, [id]);
      const lacking = (await this.#lackingSets([...stored, ...state.results])).filter(
        (setId) => !(suiteOf(setId) in state.shortfalls),
      );
      state.setIds = [...state.setIds, ...lacking];
      return lacking.length > 0 ? null : this.#ranked(submission, stored, state);
    };
    return { state, advance };
  }

  #ranked(
    submission: Submission,
    stored: readonly Result[],
    { results, shortfalls }: Required<ScoringState>,
  ): Ending {
    const { id } = submission;
    // A repeated last slice finds its own results stored already.
    const fresh = results.filter(({ setId }) => !stored.some((result) => result.setId === setId));
    const standings = postStandings(submission, [...stored, ...fresh]);
    const [first] = Object.values(shortfalls);
    const reason =
      first === undefined
        ? null
        : `It ran out of work on ${Object.keys(shortfalls).join(", ")}. ${first}`;
    if (reason !== null && standings.length === 0) return this.#unranked(id, "failed", reason);
    return {
      statements: [
        insertResults(fresh),
        updateSubmission(this.db, id, { status: "scored", reason }),
        ...standings,
      ],
    };
  }

  /** Public sets come first, so that a fault is named in full wherever it can be. */
  async #lackingSets(scored: readonly Result[]): Promise<string[]> {
    const ids = (await listBuiltInSets(this.db))
      .map(({ id }) => id)
      .filter((id) => !scored.some(({ setId }) => setId === id));
    const place = (id: string): number =>
      SUITES.standard.includes(id) ? 0 : isHoldout(id) ? 2 : 1;
    return ids.sort().sort((a, b) => place(a) - place(b));
  }

  #unranked(id: string, status: "invalid" | "failed", reason: string): Ending {
    return {
      statements: [
        updateSubmission(this.db, id, { status, reason }),
        ...removeStandings(this.db, id),
      ],
    };
  }

  protected async failure(id: string, reason: string): Promise<Ending> {
    return this.#unranked(id, "failed", reason);
  }

  protected progress({ results, setIds }: ScoringState): unknown {
    return { sets: results.length, totalSets: setIds.length };
  }
}

function giveUp(state: Required<ScoringState>, suite: string, reason: string): void {
  state.shortfalls[suite] = reason;
  state.setIds = state.setIds.filter(
    (setId, at) => at < state.results.length || suiteOf(setId) !== suite,
  );
  state.scoring = startScoring();
}
