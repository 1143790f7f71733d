import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "../support/server.ts";

const fixture = (name) => readFileSync(`test/fixtures/inputs/${name}`);

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

async function figuresOf(route, body) {
  if (route === "/runs") return { status: (await server.ended(`/runs/${body.id}`)).status };
  if (route.startsWith("/score")) {
    const { instances, capacities, items } = body.read;
    return { instances, capacity: capacities[0], items, bins: body.total.bins };
  }
  const statistic = Number(body.friedman.statistic.toFixed(9));
  return { algorithms: body.read.ranked.length, problems: body.read.problems, statistic };
}

test.each(JSON.parse(fixture("expected.json")))(
  "$file is read rightly, or refused where it is ambiguous",
  async ({ file, route, right, refusal }) => {
    const { status, body } = await server.post(route, fixture(file));
    if (status < 300) return expect(await figuresOf(route, body)).toEqual(right);
    expect([status < 500, body.detail]).toEqual([true, expect.stringContaining(refusal)]);
    expect(body.detail).toMatch(/\w=\w|parameter|[Rr]emove/);
  },
);
