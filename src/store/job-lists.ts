import { type SQL, sql } from "drizzle-orm";
import type { Database } from "./database.ts";
import { experiments, type JobStatus, runs } from "./schema.ts";

export interface JobFilter {
  readonly status?: JobStatus;
  readonly set?: string;
  readonly preset?: string;
  readonly limit: number;
  readonly offset: number;
}

export interface ListedJob {
  readonly id: string;
  readonly name: string;
  readonly status: JobStatus;
  readonly preset: string;
  readonly sets: string[];
  readonly createdAt: string;
}

const LISTS = {
  runs: sql`select rowid as place, id, name, status, created_at, recipe ->> 'preset' as preset, recipe -> 'sets' as sets
    from ${runs} where submits`,
  experiments: sql`select rowid as place, id, status, created_at, design -> 'sets' as sets,
    design ->> '$.contestants[0].settings.preset' as preset,
    format('%s of %d on %d sets, seed %d', design ->> 'kind', json_array_length(design, '$.contestants'),
      json_array_length(design, '$.sets'), design ->> 'seed') as name from ${experiments}`,
};

export type JobResource = keyof typeof LISTS;

/** Newest first. What is on an upload, or was kept off the board, is never listed. */
export async function listJobs(
  db: Database,
  resource: JobResource,
  { status, set, preset, limit, offset }: JobFilter,
): Promise<ListedJob[]> {
  const hasSet = (condition: SQL): SQL =>
    sql`exists (select 1 from json_each(job.sets) where ${condition})`;
  const conditions = [
    sql`not ${hasSet(sql`value glob 'up-*'`)}`,
    ...(status === undefined ? [] : [sql`status = ${status}`]),
    ...(preset === undefined ? [] : [sql`preset = ${preset}`]),
    ...(set === undefined ? [] : [hasSet(sql`value = ${set}`)]),
  ];
  const rows = await db.all<Omit<ListedJob, "sets"> & { sets: string }>(
    sql`select id, name, status, preset, sets, created_at as createdAt from (${LISTS[resource]}) job
      where ${sql.join(conditions, sql` and `)} order by place desc limit ${limit} offset ${offset}`,
  );
  return rows.map((row) => ({ ...row, sets: JSON.parse(row.sets) }));
}
