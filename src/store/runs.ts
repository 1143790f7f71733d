import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { checkFormat, type Database, type Statement } from "./database.ts";
import { FORMAT, type JobStatus, runs } from "./schema.ts";

export type Run = typeof runs.$inferSelect;

export const UNDER_WAY: JobStatus[] = ["queued", "running"];

export function insertRun(db: Database, run: typeof runs.$inferInsert): Statement {
  return db.insert(runs).values({ ...run, format: FORMAT });
}

export async function findRun(db: Database, id: string): Promise<Run | undefined> {
  return checkFormat(await db.select().from(runs).where(eq(runs.id, id)).get());
}

/** Changes a run only while it is under way, so that its first ending stands. */
export function updateRun(db: Database, id: string, change: Partial<Run>): Statement {
  return db
    .update(runs)
    .set(change)
    .where(and(eq(runs.id, id), inArray(runs.status, UNDER_WAY)));
}

export function runIsDone(id: string): SQL {
  return sql`exists (select 1 from ${runs} where id = ${id} and status = 'done')`;
}
