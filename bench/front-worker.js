// Stands in front of the built Worker, with a D1 and objects that answer at once, so that the time
// of a request is the front Worker's own.
import worker from "./worker.js";

export * from "./worker.js";

const PAGE = "x".repeat(100_000);
const statement = {
  bind: () => statement,
  all: async () => ({ results: [{ value: "1" }] }),
  raw: async () => [["1", "1"]],
};
const object = {
  fetch: async () =>
    new Response(PAGE, { headers: { "Cache-Control": "public, no-cache", ETag: '"1"' } }),
};
const env = { DB: { prepare: () => statement }, COMPUTE: { getByName: () => object } };

export default {
  async fetch(request, _env, ctx) {
    if (request.url.endsWith("/health")) return new Response();
    const start = performance.now();
    const { status } = await worker.fetch(request, env, ctx);
    const milliseconds = performance.now() - start;
    await request.arrayBuffer();
    return Response.json({ status, milliseconds });
  },
  scheduled() {},
};
