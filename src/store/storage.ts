import { type SQL, sql } from "drizzle-orm";
import { among, type Database, type Statement } from "./database.ts";

export const PRUNABLE_KINDS = ["uploads", "runs", "experiments", "tables"] as const;
export type PrunableKind = (typeof PRUNABLE_KINDS)[number];

export interface StoredThing {
  readonly kind: PrunableKind;
  readonly id: string;
  readonly bytes: number;
  /** Null for a table of format 1. */
  readonly createdAt: string | null;
}

export interface Usage {
  readonly kind: string;
  readonly count: number;
  readonly bytes: number;
}

const IS_OVER = "status not in ('queued', 'running')";
const usedBy = (table: string, column: string, condition: string): string =>
  `select value from ${table}, json_each(${column}, '$.sets') where ${condition}`;

/** Each gives `id`, `bytes`, `created_at`, and whether nothing else still needs the thing. */
const THINGS: Readonly<Record<PrunableKind, string>> = {
  uploads: `select id, created_at,
      octet_length(bounds) + (select total(octet_length(items)) from instances where set_id = sets.id) as bytes,
      id not in (${usedBy("experiments", "design", "true")} union ${usedBy("runs", "recipe", `not ${IS_OVER}`)}
        union select id from pending_jobs where kind = 'bounds') as is_free
    from sets where kind = 'uploaded'`,
  runs: `select id, created_at, octet_length(recipe) + coalesce(octet_length(progress), 0) as bytes,
      ${IS_OVER} and id not in (select run_id from submissions where run_id is not null) as is_free from runs`,
  experiments: `select id, created_at, ${IS_OVER} as is_free, octet_length(design)
      + (select total(octet_length(result)) from experiment_cells where experiment_id = experiments.id) as bytes
    from experiments`,
  tables:
    "select id, created_at, octet_length(content) as bytes, true as is_free from result_tables",
};

const KEPT: Readonly<Record<string, string>> = {
  "built-in sets": `select (select total(octet_length(items)) from instances where set_id = sets.id) as bytes
    from sets where kind != 'uploaded'`,
  entries: `select octet_length(heuristic)
    + (select total(octet_length(per_instance)) from results where submission_id = submissions.id) as bytes from submissions`,
  "short links": "select octet_length(query) as bytes from ranking_links",
  replies: "select octet_length(sealed) as bytes from replies",
};

/** The table of each kind, and the table of its parts with their column. */
const TABLES: Readonly<Record<PrunableKind, readonly string[]>> = {
  uploads: ["sets", "instances", "set_id"],
  runs: ["runs"],
  experiments: ["experiments", "experiment_cells", "experiment_id"],
  tables: ["result_tables"],
};

/** The bytes of content by kind, without the database's own overhead. */
export async function usageByKind(db: Database): Promise<Usage[]> {
  const kinds = Object.entries({ ...THINGS, ...KEPT }).map(([kind, rows]) =>
    db.get<Usage>(
      sql`select ${kind} as kind, count(*) as count, total(bytes) as bytes from (${sql.raw(rows)})`,
    ),
  );
  return (await Promise.all(kinds)).sort((a, b) => b.bytes - a.bytes);
}

function select(kind: PrunableKind, condition: SQL, limit: number): SQL {
  return sql`select ${kind} as kind, id, bytes, created_at as createdAt from (${sql.raw(THINGS[kind])})
    where ${condition} order by bytes desc limit ${limit}`;
}

export async function largestThings(db: Database, limit: number): Promise<StoredThing[]> {
  const lists = PRUNABLE_KINDS.map((kind) => db.all<StoredThing>(select(kind, sql`true`, limit)));
  return (await Promise.all(lists))
    .flat()
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, limit);
}

export interface Pruning {
  readonly kind: PrunableKind;
  readonly before?: string;
  readonly ids?: readonly string[];
}

function isPrunable({ before, ids }: Pruning): SQL {
  const isOld = before === undefined ? sql`true` : sql`coalesce(created_at, '') < ${before}`;
  return sql`is_free and ${isOld} and ${ids === undefined ? sql`true` : among(sql`id`, ids)}`;
}

/** Largest first. */
export function findPrunable(
  db: Database,
  pruning: Pruning,
  limit: number,
): Promise<StoredThing[]> {
  return db.all(select(pruning.kind, isPrunable(pruning), limit));
}

/** Checks again, in the transaction, that nothing has come to need them. */
export function deleteThings(kind: PrunableKind, ids: readonly string[]): Statement[] {
  const [table, parts, owner] = TABLES[kind].map(sql.raw);
  const free = sql`select id from (${sql.raw(THINGS[kind])}) where ${isPrunable({ kind, ids })}`;
  return [
    ...(parts === undefined ? [] : [sql`delete from ${parts} where ${owner} in (${free})`]),
    sql`delete from ${table} where id in (${free})`,
  ];
}
