import { afterAll, beforeAll, expect, test } from "vitest";
import { startProbedServer, until } from "../support/server.ts";

let server;
let slowToRetry;
beforeAll(async () => {
  server = await startProbedServer({ settings: { BINSWARM_RETRY_MS: "20" } });
  slowToRetry = await startProbedServer({ settings: { BINSWARM_RETRY_MS: "3600000" } });
});
afterAll(() => Promise.all([server.stop(), slowToRetry.stop()]));

const RUN = { set: "gen-binpack1", evaluations: 200, submit: false };

async function refusing(target, write, action) {
  await target.sql(
    `create trigger refuse before ${write} begin select raise(fail, 'disk full'); end`,
  );
  try {
    return await action();
  } finally {
    await target.sql("drop trigger refuse");
  }
}

async function countUpTo(target, counter, least) {
  let count = 0;
  await until(async () => {
    count += (await target.probe("usage"))[counter];
    return count >= least;
  });
}

/** A run whose first slice failed, and which waits for its next attempt. */
const pausedRun = () =>
  refusing(slowToRetry, "update on runs", async () => {
    const { id } = (await slowToRetry.post("/runs", RUN)).body;
    // Waking writes the job and its alarm, and so does the failed attempt.
    await countUpTo(slowToRetry, "objectRowsWritten", 4);
    return id;
  });

test("a write that keeps failing ends as failed with the reason, and the entry can be sent again", async () => {
  const request = { heuristic: "argmax(F - 1)" };
  const failed = await refusing(server, "insert on results", () => server.submit(request));
  expect(failed).toMatchObject({ status: "failed", reason: expect.stringContaining("disk full") });
  expect((await server.get("/leaderboard")).text).not.toContain(failed.id);
  expect(await server.submit(request)).toMatchObject({ id: failed.id, status: "scored" });
});

test("a job outlasts a time in which not even its failure can be written", async () => {
  const undisturbed = await server.run(RUN);
  const id = await refusing(server, "update on runs", async () => {
    await server.probe("usage");
    const { body } = await server.post("/runs", RUN);
    await countUpTo(server, "alarms", 8);
    return body.id;
  });
  expect(await server.ended(`/runs/${id}`)).toMatchObject({
    status: "done",
    best: undisturbed.best,
  });
});

test("a request whose write fails is not acknowledged, and leaves nothing behind", async () => {
  const before = await server.sql("select count(*) from runs");
  expect(
    (await refusing(server, "insert on pending_jobs", () => server.post("/runs", RUN))).status,
  ).toBe(500);
  expect(await server.sql("select count(*) from runs")).toEqual(before);
});

test("a lane that fails ends its experiment with the reason", async () => {
  const design = { sets: ["gen-binpack1", "gen-binpack5"], repeats: 1, evaluations: 20 };
  expect(
    await refusing(server, "insert on experiment_cells", () => server.experiment(design)),
  ).toMatchObject({ status: "failed", reason: expect.stringContaining("disk full") });
  await server.idle();
});

test("the cron sweep revives a job whose alarm was dropped", async () => {
  await slowToRetry.probe("usage");
  const id = await pausedRun();
  expect(await slowToRetry.probe(`dropAlarm/RUN_JOBS/${id}`)).toEqual({ keys: 1, hasAlarm: false });
  await slowToRetry.sweep();
  expect(await slowToRetry.ended(`/runs/${id}`)).toMatchObject({
    status: "done",
    best: (await server.run(RUN)).best,
  });
});

test("an alarm that has used up its retries ends as failed, with the reason", async () => {
  await slowToRetry.idle();
  await slowToRetry.probe("usage");
  const id = await pausedRun();
  expect(await slowToRetry.probe(`retryLate/RUN_JOBS/${id}`)).toEqual({ keys: 0, hasAlarm: false });
  expect((await slowToRetry.get(`/runs/${id}`)).body).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("cut short"),
  });
});

test("the cron sweep starts jobs that were promised and never woken, over several pages", async () => {
  const { id, best } = await server.run(RUN);
  await server.sql(
    `insert into runs (id, token_hash, status, created_at, name, submits, planned_evaluations, recipe)
     with recursive copies(k) as (select 1 union all select k + 1 from copies where k < 35)
     select 'lost' || k, token_hash, 'queued', created_at, name, submits, planned_evaluations, recipe from runs, copies where id = ?`,
    id,
  );
  await server.sql(
    "insert into pending_jobs (kind, id, generation, exempt) select 'run', id, 1, 0 from runs where id like 'lost%'",
  );
  await server.sweep();
  await server.idle();
  const found = await server.sql(
    "select status, progress ->> '$.best.heuristic' as heuristic, count(*) as runs from runs where id like 'lost%' group by 1, 2",
  );
  expect(found).toEqual([{ status: "done", heuristic: best.heuristic, runs: 35 }]);
});

test("data from a later format is refused, and not misread", async () => {
  const { id } = await server.run(RUN);
  await server.sql("update runs set format = 3 where id = ?", id);
  expect((await server.get(`/runs/${id}`)).status).toBe(500);
});
