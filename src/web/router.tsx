import { Hono } from "hono";
import { etag } from "hono/etag";
import type { AppContext, AppEnv } from "../api/context.ts";
import { cacheControl, inCompute, rateLimit } from "../api/guards.ts";
import { Problem } from "../api/problem.ts";
import { ASSETS } from "./assets.ts";
import { apiPage, languagePage } from "./pages/docs.tsx";
import { entryPage } from "./pages/entry.tsx";
import { experimentPage, experimentsPage } from "./pages/experiments.tsx";
import { leaderboardPage } from "./pages/leaderboard.tsx";
import { playgroundPage } from "./pages/playground.tsx";
import { rankingsPage } from "./pages/rankings.tsx";
import { runPage, runsPage } from "./pages/runs.tsx";
import { setPage, setsPage } from "./pages/sets.tsx";
import { page } from "./parts/layout.tsx";

export const site: Hono<AppEnv> = new Hono<AppEnv>();

site.get("/rankings", rateLimit("WORK_RATE"));
for (const path of ["/rankings", "/entries/:id", "/experiments/:id", "/sets/:id", "/docs/api"])
  site.get(path, inCompute);
site.get("*", etag(), cacheControl);

site.get("/", leaderboardPage);
site.get("/playground", playgroundPage);
site.get("/entries/:id", entryPage);
site.get("/runs", runsPage);
site.get("/runs/:id", runPage);
site.get("/experiments", experimentsPage);
site.get("/experiments/:id", experimentPage);
site.get("/rankings", rankingsPage);
site.get("/sets", setsPage);
site.get("/sets/:id", setPage);
site.get("/docs/language", languagePage);
site.get("/docs/api", apiPage);
site.on("GET", ["/assets/:name", "/:name{binswarm\\.py}"], async (c, next) => {
  const asset = ASSETS.get(c.req.param("name"));
  return asset === undefined ? next() : c.body(asset[0], 200, { "Content-Type": asset[1] });
});
site.all("*", () => {
  throw new Problem(404, "There is no page at this address.");
});

export function errorPage(problem: Problem, c: AppContext): Promise<Response> {
  c.status(problem.status);
  for (const [name, value] of Object.entries(problem.headers)) c.header(name, value);
  return page(
    c,
    problem.title,
    <>
      <h1>{problem.title}</h1>
      <p class="notice error">{problem.message}</p>
      <p>
        <a href="/">Back to the leaderboard</a>
      </p>
    </>,
  );
}
