import { eq } from "drizzle-orm";
import type { Database } from "./database.ts";
import { settings } from "./schema.ts";

type Key = "holdout-seed" | "client-salt" | "seeded" | `baselines ${string}`;

export async function readSetting(db: Database, key: Key): Promise<string | undefined> {
  return (await db.select().from(settings).where(eq(settings.key, key)).get())?.value;
}

/** Stores a value unless one is there, and returns the one that stands. */
export async function settleSetting(db: Database, key: Key, value: string): Promise<string> {
  await db.insert(settings).values({ key, value }).onConflictDoNothing();
  return (await readSetting(db, key)) ?? value;
}
