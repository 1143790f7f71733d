import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkCertificate } from "../../src/packing/certificate.ts";
import { checkPacking } from "../../src/packing/check.ts";
import { SUITES } from "../../src/sets/suites.ts";
import { cli, scratchFolder, startProbedServer } from "../support/server.ts";

let server;
beforeAll(async () => {
  server = await startProbedServer();
});
afterAll(() => server.stop());

const CUTS = "length,qty\n4.5,2\n3.5,2\n2,2\n";
const instancesOf = async (id) => (await server.get(`/sets/${id}/instances`)).body.instances;

test("a set is solved, and each packing and certificate holds", async () => {
  const instances = await instancesOf("gen-scholl1");
  const { total, instances: solved } = (await server.post("/solve", { set: "gen-scholl1" })).body;
  expect(total.proven).toBe(instances.length);
  for (const [at, { bins, packing, certificate }] of solved.entries()) {
    expect(checkPacking(instances[at], packing.assignment, bins)).toBeNull();
    expect(checkCertificate(instances[at], certificate)).toBe(bins);
  }
});

test("a file is solved alike by the server and by the command, in its own units", async () => {
  const { text } = await server.post("/solve.csv?capacity=10", CUTS);
  expect(text).toMatch(/^instance,item,size,bin\r\ninstance,1,4.5,1\r\n/);
  const file = join(scratchFolder(), "instance.csv");
  writeFileSync(file, CUTS);
  expect((await cli(["solve", file, "--capacity", "10", "--csv"])).stdout).toBe(text);
});

test("the standard suite is proven, so boards and scores show the gap", async () => {
  const [solver] = (await server.get("/leaderboard?track=solver")).body.entries;
  expect(solver).toMatchObject({ name: "solver", gap: 0 });
  const { total } = (await server.post("/score", { heuristic: "BestFit" })).body;
  expect([total.optimum, total.gap]).toEqual([solver.bins, total.bins - solver.bins]);
  const { id } = (await server.post("/sets?capacity=10", CUTS)).body;
  await server.idle();
  expect((await server.get(`/sets/${id}`)).body).toMatchObject({
    optimum: 2,
    exact: { source: "solver, proven" },
  });
});

test("a local program's packings are ranked on their own track, and beside the others", async () => {
  const nextFit =
    "awk 'NR == 2 { c = $1 } NR > 2 { if (load + $1 > c) { bin++; load = 0 } load += $1; print bin + 0 }'";
  const entry = JSON.parse(
    (await cli(["submit", "--exec", nextFit, "--name", "Awk", "--json", "--url", server.url]))
      .stdout,
  );
  const { suites } = (await server.get("/submissions/NextFit")).body;
  expect([entry.track, entry.suites.standard.bins, entry.suites.standard.trackRank]).toEqual([
    "solver",
    suites.standard.bins,
    2,
  ]);
  expect((await server.get("/leaderboard?limit=100")).text).not.toContain(entry.id);
  const { ranking } = (await server.get(`/rankings/friedman?entries=${entry.id},BestFit,solver`))
    .body;
  expect(ranking.map(({ name }) => name)).toEqual(["solver", "BestFit", "Awk"]);
});

test("a wrong packing is refused with its place, and stores nothing", async () => {
  const packings = {};
  for (const id of SUITES.standard)
    packings[id] = (await instancesOf(id)).map(({ items }) => items.map((_, at) => at));
  packings["gen-binpack2"][3].fill(7);
  const counts = () =>
    server.sql(
      "select (select count(*) from submissions), (select count(*) from results), (select count(*) from authors)",
    );
  const before = await counts();
  const { status, body } = await server.post("/submissions", {
    suite: "standard",
    packings,
    author: "Careless",
  });
  expect([status, body.set, body.instance, body.bin]).toEqual([
    422,
    "gen-binpack2",
    (await instancesOf("gen-binpack2"))[3].name,
    7,
  ]);
  expect(await counts()).toEqual(before);
  expect((await server.post("/submissions", { suite: "holdout", packings })).status).toBe(403);
});
