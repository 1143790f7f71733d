import { eq } from "drizzle-orm";
import { type Database, timestamp } from "./database.ts";
import { rankingLinks } from "./schema.ts";

export type RankingLink = typeof rankingLinks.$inferSelect;

export function findLink(db: Database, id: string): Promise<RankingLink | undefined> {
  return db.select().from(rankingLinks).where(eq(rankingLinks.id, id)).get();
}

export async function keepLink(db: Database, id: string, query: string): Promise<RankingLink> {
  const link = { id, query, createdAt: timestamp() };
  await db.insert(rankingLinks).values(link).onConflictDoNothing();
  return link;
}
