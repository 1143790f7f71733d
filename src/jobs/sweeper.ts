import { DurableObject } from "cloudflare:workers";
import { forgetOldShares, today } from "../store/budget.ts";
import { isMigrated, openDatabase, quietly } from "../store/database.ts";
import type { PendingJob } from "../store/pending.ts";
import { listDue } from "../store/pending.ts";
import { forgetOldReplies } from "../store/replies.ts";
import { type Env, wakeJobs } from "./env.ts";

/** Under the free plan's 50 subrequests an invocation. */
const JOBS_A_SLICE = 30;
const PAUSE_MS = 200;

/** Wakes every promised job, a page at a time. A job that is running already ignores it. Once a day, old books are closed. */
export class Sweeper extends DurableObject<Env> {
  #restart = false;

  /** Starts from the first job, even if a sweep is part-way. */
  async start(): Promise<void> {
    this.#restart = true;
    this.ctx.storage.kv.delete("after");
    await this.ctx.storage.setAlarm(Date.now() + 1);
  }

  override async alarm(info?: AlarmInvocationInfo): Promise<void> {
    const { storage } = this.ctx;
    const db = openDatabase(this.env.DB);
    this.#restart = false;
    if (!(await isMigrated(db))) return;
    if (storage.kv.get("tidied") !== today()) {
      await quietly(db, [forgetOldShares(db), forgetOldReplies(db)]);
      storage.kv.put("tidied", today());
    }
    const page = await listDue(db, storage.kv.get<PendingJob>("after"), JOBS_A_SLICE);
    await wakeJobs(this.env, page);
    const goesOn = page.length === JOBS_A_SLICE && !this.#restart;
    if (goesOn) storage.kv.put("after", page.at(-1));
    else storage.kv.delete("after");
    if (goesOn || this.#restart)
      await storage.setAlarm(Math.max(Date.now(), info?.scheduledTime ?? 0) + PAUSE_MS);
  }
}
