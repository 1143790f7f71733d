import { Hono, type MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { unique } from "../core/lists.ts";
import { API, type AppEnv } from "./context.ts";
import { type Endpoint, endpoint, type Format } from "./endpoint.ts";
import { entryEndpoints } from "./entries.ts";
import { exactEndpoints } from "./exact.ts";
import { experimentEndpoints } from "./experiments.ts";
import { cacheControl, inCompute, rateLimit, sameOrigin } from "./guards.ts";
import { leaderboardEndpoints } from "./leaderboard.ts";
import { openApiDocument } from "./openapi.ts";
import { Problem } from "./problem.ts";
import { rankingEndpoints } from "./rankings.ts";
import { runEndpoints } from "./runs.ts";
import { scoreEndpoints } from "./score.ts";
import { serviceEndpoints } from "./service.ts";
import { setEndpoints } from "./sets.ts";
import { solveEndpoints } from "./solve.ts";
import { submissionEndpoints } from "./submissions.ts";

export const ENDPOINTS: readonly Endpoint[] = [
  ...scoreEndpoints,
  ...submissionEndpoints,
  ...entryEndpoints,
  ...leaderboardEndpoints,
  ...runEndpoints,
  ...experimentEndpoints,
  ...rankingEndpoints,
  ...solveEndpoints,
  ...exactEndpoints,
  ...setEndpoints,
  ...serviceEndpoints,
  endpoint(
    {
      method: "get",
      path: "/openapi.json",
      summary: "This API, described",
      gives: "An OpenAPI 3.1 document",
      heavy: true,
      polled: true,
    },
    async (c) => c.json(openApiDocument(ENDPOINTS)),
  ),
];

export const allowOtherOrigins: MiddlewareHandler = cors({
  origin: "*",
  allowMethods: ["GET", "POST"],
  exposeHeaders: ["ETag", "Link", "Retry-After"],
  maxAge: 86_400,
});

function guardsOf({ method, heavy, polled, crossOrigin }: Endpoint): MiddlewareHandler<AppEnv>[] {
  const isRead = method === "get";
  const isHeavy = heavy || !isRead;
  return [
    ...(isRead || crossOrigin ? [] : [sameOrigin]),
    ...(isHeavy && !polled ? [rateLimit("WORK_RATE")] : []),
    ...(isHeavy ? [inCompute] : []),
    ...(isRead ? [etag(), cacheControl] : []),
  ];
}

function pathFor({ path }: Endpoint, format: Format): string {
  if (format === "json") return path.replace(/:id$/, ":id{[^./]+}");
  return path.endsWith(":id") ? `${path}{[^./]+\\.${format}}` : `${path}.${format}`;
}

export const api: Hono<AppEnv> = new Hono<AppEnv>();

for (const route of ENDPOINTS) {
  for (const format of ["json", ...(route.formats ?? [])] as const) {
    const path = pathFor(route, format);
    for (const guard of guardsOf(route)) api.on(route.method, path, guard);
    api.on(route.method, path, (c) => route.respond(c, format));
  }
}

api.all("*", (c) => {
  const path = c.req.path.slice(API.length);
  const fits = (route: Endpoint): boolean =>
    new RegExp(`^${route.path.replace(":id", "[^./]+")}$`).test(path);
  const methods = unique(ENDPOINTS.filter(fits).map(({ method }) => method.toUpperCase()));
  if (methods.length === 0)
    throw new Problem(404, `There is no such route. ${API}/openapi.json lists them.`);
  c.header("Allow", methods.join(", "));
  throw new Problem(405, `This route takes ${methods.join(" or ")}.`);
});
