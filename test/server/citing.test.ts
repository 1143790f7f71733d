import { afterAll, beforeAll, expect, test } from "vitest";
import { sum } from "../../src/core/lists.ts";
import { cli, startServer } from "../support/server.ts";

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

const textAt = async (url) => (await fetch(url)).text();

test("a ranking's short URL is in each format, gives each, and outlasts new entries", async () => {
  const { body } = await server.get("/rankings/friedman?track=online&postHoc=wilcoxon");
  const { shortUrl, permanentUrl, bibtex, summary } = body;
  expect(`${new URL(shortUrl).pathname}.json`.length).toBeLessThanOrEqual(24);
  expect(bibtex).toContain(`\\url{${shortUrl}}`);
  await server.submit({ heuristic: "argmax(F * F)" });
  for (const ending of [".csv", ".md", ".tex", ".svg", ".bib"]) {
    const text = await textAt(shortUrl + ending);
    expect([text.includes(shortUrl), text], ending).toEqual([
      true,
      await textAt(permanentUrl.replace("?", `${ending}?`)),
    ]);
  }
  expect(JSON.parse(await textAt(shortUrl))).toMatchObject({
    summary,
    shortUrl,
    postHoc: "wilcoxon",
  });
  expect((await fetch(`${server.url}/r/0123456789abcdef`)).status).toBe(404);
});

test("a browser that follows a short URL sees the verdict that was cited", async () => {
  const { shortUrl, summary } = (
    await server.get("/rankings/friedman?entries=BestFit,NextFit,WorstFit")
  ).body;
  const page = await (await fetch(shortUrl, { headers: { Accept: "text/html" } })).text();
  expect(page.replaceAll("&#39;", "'")).toContain(summary);
});

test("an entry has a short URL and a citation", async () => {
  const { id, shortUrl, bibtex } = await server.submit({
    heuristic: "argmax(F + 2)",
    name: "A & B",
    author: "Cited Lab",
  });
  expect(JSON.parse(await textAt(shortUrl)).id).toBe(id);
  expect(await textAt(`${shortUrl}.bib`)).toBe(bibtex);
  expect(bibtex).toMatch(/author = \{\{Cited Lab\}\},\n {2}title = \{\{A \\& B/);
});

test("a policy accounts for each item, and shows only gaps that it fits", async () => {
  const { gaps, opened } = (
    await server.get("/submissions/funsearch-weibull/policy?set=gen-binpack1")
  ).body;
  const { bins } = (await server.get("/submissions/funsearch-weibull/results?set=gen-binpack1"))
    .body;
  expect([sum(opened), sum(gaps.flat()) + sum(opened)]).toEqual([sum(bins), 2400]);
  expect(sum(gaps.flatMap((row, size) => row.slice(0, size)))).toBe(0);
  expect((await server.get("/submissions/BestFit/policy?set=holdout-binpack1")).status).toBe(403);
  expect((await server.get("/submissions/solver/policy.svg")).status).toBe(422);
});

test("lists are paged and filtered, and leave out what is not public", async () => {
  const upload = (await server.post("/sets", "3\n10\n6\n5\n4\n")).body.id;
  const request = { evaluations: 5 };
  const [first, second] = [
    await server.run({ ...request, set: "gen-binpack1" }),
    await server.run({ ...request, set: "gen-binpack2" }),
  ];
  const hidden = [
    await server.run({ ...request, set: "gen-binpack1", submit: false }),
    await server.run({ ...request, set: upload }),
  ];
  const design = { ...request, repeats: 2, classics: false };
  const open = await server.experiment({ ...design, sets: ["gen-binpack1"] });
  hidden.push(await server.experiment({ ...design, sets: ["gen-binpack1", upload] }));

  const idsAt = async (path) => Object.values((await server.get(path)).body)[0].map(({ id }) => id);
  expect(await idsAt("/runs")).toEqual([second.id, first.id]);
  expect(await idsAt("/runs?set=gen-binpack1&status=done&preset=paper")).toEqual([first.id]);
  expect(await idsAt("/runs?status=failed")).toEqual([]);
  expect(await idsAt("/experiments?preset=paper")).toEqual([open.id]);
  const { next } = (await server.get("/runs?limit=1")).body;
  expect(JSON.parse(await textAt(next))).toMatchObject({ runs: [{ id: first.id }], next: null });
  const shown = [await textAt(`${server.url}/runs`), await textAt(`${server.url}/experiments`)];
  for (const command of ["runs", "experiments"])
    shown.push((await cli([command, "--url", server.url])).stdout);
  const mentions = ({ id }) => shown.filter((text) => text.includes(id)).length;
  expect([first, open, ...hidden].map(mentions)).toEqual([2, 2, 0, 0, 0]);
});

test("each operation has an id of its own, a schema for its answer, and a required body", async () => {
  const operations = Object.values((await server.get("/openapi.json")).body.paths).flatMap(
    Object.values,
  );
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { operationId, responses, requestBody } of operations) {
    const [{ schema }] = Object.values(Object.values(responses)[0].content);
    expect([
      typeof operationId,
      Object.keys(schema).length > 0,
      requestBody?.required ?? true,
    ]).toEqual(["string", true, true]);
  }
  for (const path of ["/presets", "/status", "/health"])
    expect((await server.get(path)).status).toBe(200);
});
