import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startRuntime } from "../src/cli/runtime.ts";
import { median, range } from "../src/core/lists.ts";
import type { Table, Value } from "../src/reports/document.ts";
import { requireEqual } from "./timing.ts";

const STARTS = 7;
const REQUESTS: readonly [string, string, RequestInit][] = [
  ["The front page", "/", {}],
  ["An upload of 8 MB", "/api/v1/sets", { method: "POST", body: new Uint8Array(7_900_000) }],
];

/** The first request of a new runtime, and the second. */
async function timesOf(path: string, init: RequestInit): Promise<number[]> {
  const state = mkdtempSync(join(tmpdir(), "binswarm-bench-"));
  const wrapper = readFileSync("bench/front-worker.js", "utf8");
  const { url, miniflare } = await startRuntime({
    root: process.cwd(),
    port: 0,
    state,
    settings: {},
    wrapper,
  });
  const times: number[] = [];
  try {
    for (const _ of range(2)) {
      const { status, milliseconds } = (await (await fetch(url + path, init)).json()) as Record<
        string,
        number
      >;
      requireEqual(status, 200, path);
      times.push(milliseconds);
    }
  } finally {
    await miniflare.dispose();
    rmSync(state, { recursive: true });
  }
  return times;
}

export async function frontWorker(): Promise<Table> {
  const rows: Value[][] = [];
  for (const [title, path, init] of REQUESTS) {
    const times: number[][] = [];
    for (const _ of range(STARTS)) times.push(await timesOf(path, init));
    rows.push([title, ...[0, 1].map((turn) => median(times.map((one) => one[turn])))]);
  }
  return {
    title: "The front Worker's own time",
    columns: ["Request", "Cold, ms", "Again, ms"],
    rows,
  };
}
