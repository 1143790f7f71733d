import { eq, lt } from "drizzle-orm";
import { DAY_MS } from "./budget.ts";
import { type Database, type Statement, timestamp } from "./database.ts";
import { replies } from "./schema.ts";

export type Reply = Omit<typeof replies.$inferSelect, "createdAt">;

export function findReply(db: Database, id: string): Promise<Reply | undefined> {
  return db.select().from(replies).where(eq(replies.id, id)).get();
}

export async function keepReply(db: Database, reply: Reply): Promise<void> {
  await db
    .insert(replies)
    .values({ ...reply, createdAt: timestamp() })
    .onConflictDoNothing();
}

export function forgetOldReplies(db: Database): Statement {
  return db
    .delete(replies)
    .where(lt(replies.createdAt, new Date(Date.now() - DAY_MS).toISOString()));
}
