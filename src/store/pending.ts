import { and, count, eq, type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "./database.ts";
import { type JobKind, pendingJobs, results, sets, submissions } from "./schema.ts";

export type PendingJob = typeof pendingJobs.$inferSelect;
export type JobName = Pick<PendingJob, "kind" | "id">;

const RAISE = sql`on conflict (kind, id) do update set generation = generation + 1`;

function isJob({ kind, id }: JobName): SQL | undefined {
  return and(eq(pendingJobs.kind, kind), eq(pendingJobs.id, id));
}

/** Records a job, provided that `condition` holds when the statement runs. */
export function promiseJob(
  { kind, id }: JobName,
  exempt: boolean,
  condition: SQL = sql`true`,
): Statement {
  return sql`insert into ${pendingJobs} (kind, id, generation, exempt)
    select ${kind}, ${id}, 1, ${Number(exempt)} where ${condition} ${RAISE}`;
}

/** Every entry that could be ranked is to be scored on the sets that it lacks. */
export function promiseRescoring(): Statement {
  return sql`insert into ${pendingJobs} (kind, id, generation, exempt)
    select 'scoring', id, 1, origin = 'baseline' from ${submissions}
    where status in ('queued', 'scored') and visibility = 'shown' and track != 'solver' ${RAISE}`;
}

/** Without a generation, the job is dropped whatever has been asked of it since. */
export function settleJob(db: Database, job: JobName, generation?: number): Statement {
  const unchanged = generation === undefined ? undefined : eq(pendingJobs.generation, generation);
  return db.delete(pendingJobs).where(and(isJob(job), unchanged));
}

export function findPending(db: Database, job: JobName): Promise<PendingJob | undefined> {
  return db.select().from(pendingJobs).where(isJob(job)).get();
}

export function listPending(
  db: Database,
  after: JobName | undefined,
  limit: number,
): Promise<PendingJob[]> {
  const { kind, id } = pendingJobs;
  const later = after && sql`(${kind}, ${id}) > (${after.kind}, ${after.id})`;
  return db.select().from(pendingJobs).where(later).orderBy(kind, id).limit(limit);
}

export async function countPending(db: Database): Promise<Record<JobKind, number>> {
  const rows = await db
    .select({ kind: pendingJobs.kind, jobs: count() })
    .from(pendingJobs)
    .groupBy(pendingJobs.kind);
  return {
    scoring: 0,
    run: 0,
    lane: 0,
    bounds: 0,
    ...Object.fromEntries(rows.map(({ kind, jobs }) => [kind, jobs])),
  };
}

/** The solver is to run on every open set that it has not had yet. */
export function promiseSolving(solverEntry: string): Statement {
  return sql`insert into ${pendingJobs} (kind, id, generation, exempt)
    select 'bounds', id, 1, kind != 'uploaded' from ${sets} where case kind
      when 'holdout' then false when 'uploaded' then optimum is null and not is_solved
      else not exists (select 1 from ${results} where submission_id = ${solverEntry} and set_id = ${sets}.id) end
    on conflict do nothing`;
}
