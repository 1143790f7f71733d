// Makes test/fixtures/state-format-1.zip: what a server of the first release leaves when it is
// killed with jobs under way, and what that release answers once they have ended.
// The argument is a built checkout of commit 01a2cac.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { strToU8, zipSync } from "fflate";
import { Client } from "../src/cli/client.ts";

type Answer = Record<string, unknown> & { id: string };

const state = mkdtempSync(join(tmpdir(), "binswarm-release-"));

async function serve(): Promise<{ client: Client; kill(): Promise<unknown> }> {
  const args = [
    join(process.argv[2], "dist/cli.js"),
    "serve",
    "--json",
    "--port",
    "0",
    "--state",
    state,
  ];
  const child = spawn(process.execPath, args, {
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(child.stdout, "data");
  const kill = (): Promise<unknown> => {
    process.kill(-Number(child.pid), "SIGKILL");
    return once(child, "close");
  };
  return { client: new Client(JSON.parse(line).url), kill };
}

const idle = (client: Client): Promise<unknown> =>
  client.watch<{ pending: object }>("/status", ({ pending }) =>
    Object.values(pending).every((jobs) => jobs === 0),
  );

const first = await serve();
const post = (path: string, json: object): Promise<Answer> => first.client.json(path, { json });
const file = (text: string): { file: Uint8Array } => ({ file: strToU8(text) });
await idle(first.client);
const entry = await post("/submissions", {
  heuristic: "argmin(rest + 5 * count(rest))",
  name: "Early",
  author: "First Lab",
});
const upload = await first.client.json<Answer>("/sets", file("5\n10\n6\n5\n4\n3\n2\n"));
const table = await first.client.json<Answer>(
  "/rankings/friedman",
  file("p,A,B\nx,1,2\ny,3,5\nz,2,1\n"),
);
await idle(first.client);
const ranking = await first.client.json<Answer>("/rankings/friedman", { query: { exact: true } });
const run = await post("/runs", {
  preset: "online",
  set: "gen-binpack1",
  budget: 8_000_000,
  validationItems: 20_000,
});
const experiment = await post("/experiments", {
  sets: ["gen-binpack2", "gen-binpack6"],
  repeats: 9,
});
await first.client.watch<{ evaluations: number }>(
  `/runs/${run.id}`,
  ({ evaluations }) => evaluations > 20,
);
const queued = await post("/submissions", {
  heuristic: "argmin(rest ^ count(rest) + seen(rest) ^ S)",
});
const unsolved = await first.client.json<Answer>(
  "/sets",
  file(`60\n1000\n${Array.from({ length: 60 }, (_, k) => 251 + ((k * 37) % 240)).join("\n")}`),
);
await first.kill();

/** Folding each database's log into it changes none of its content, and keeps the fixture small. */
function compacted(name: string): Buffer {
  const copy = join(mkdtempSync(join(tmpdir(), "binswarm-copy-")), "copy");
  const database = new DatabaseSync(join(state, name));
  database.prepare("vacuum into ?").run(copy);
  database.close();
  return readFileSync(copy);
}

const files = readdirSync(state, { recursive: true, encoding: "utf8" })
  .filter((name) => /^(d1|do)\b.*\.sqlite$/.test(name))
  .map((name) => [name, compacted(name)]);

const second = await serve();
await idle(second.client);
const answers: Record<string, unknown> = {};
for (const path of [
  ...[entry, queued].map(({ id }) => `/submissions/${id}`),
  `/sets/${upload.id}/instances`,
  `/sets/${unsolved.id}/instances`,
  `/runs/${run.id}`,
  `/experiments/${experiment.id}`,
  ...[table, ranking].map(({ permanentUrl }) => String(permanentUrl).replace(/^.*\/api\/v1/, "")),
]) {
  answers[path] = await (await fetch(`${second.client.url}/api/v1${path}`)).json();
}
await second.kill();
const record = { answers, run: run.id, entry: entry.id, key: entry.key, unsolved: unsolved.id };
writeFileSync(
  "test/fixtures/state-format-1.zip",
  zipSync(
    { ...Object.fromEntries(files), "record.json": strToU8(JSON.stringify(record)) },
    { level: 9 },
  ),
);
