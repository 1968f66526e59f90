import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnDeno } from "../notebook/deno_process.ts";
import { TestShop } from "../../testing/shop.ts";
import { PROJECT_ROOT } from "../workspace/workspace.ts";
import { runSchedule } from "./schedule.ts";
import { task } from "../../testing/tasks.ts";

/** Runs a plan on a made-up clock, where every job takes ten minutes. Gives what happened, and when, in UTC. */
async function simulate(jobs, from, to, { codes = [], began = {} } = {}) {
  const [stop, happened] = [new AbortController(), []];
  let time = Date.parse(from);
  const pass = (milliseconds) => Promise.resolve((time += milliseconds) >= Date.parse(to) && stop.abort());
  const note = (what) => happened.push(`${new Date(time).toISOString().slice(11, 16)} ${what}`);
  await runSchedule({ jobs, timezone: "Europe/Berlin", retries: 2, retrySeconds: 60 }, {
    now: () => new Date(time),
    sleep: pass,
    run: (job) => (note(job), pass(600_000).then(() => ({ code: codes.shift() ?? 0, output: "" }))),
    recall: () => Promise.resolve(began),
    remember: () => Promise.resolve(),
    mail: (subject) => Promise.resolve(note(subject)),
    say() {},
    signal: stop.signal,
  });
  return happened;
}

Deno.test("jobs follow the workspace's zone, and never overlap", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *", backup: "0 2 * * *" }, "2026-01-01T00:30Z", "2026-01-01T02:30Z"),
    ["01:00 pipeline", "01:10 backup", "02:00 pipeline"],
  );
});

Deno.test("a daily job runs once on each daylight-saving night", async () => {
  for (const day of ["2026-03-28", "2026-10-24"]) {
    const from = new Date(`${day}T12:00Z`);
    assert.equal(
      (await simulate(
        { backup: "0 2 * * *" },
        from.toISOString(),
        new Date(+from + 86_400_000).toISOString(),
      )).length,
      1,
      day,
    );
  }
});

Deno.test("many missed runs are made up once", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *" }, "2026-01-05T00:20Z", "2026-01-05T01:30Z", {
      began: { pipeline: "2026-01-01T00:00:00Z" },
    }),
    ["00:20 pipeline", "01:00 pipeline"],
  );
});

Deno.test("a failure is retried with back-off and then mailed; a refused file is no failure", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *" }, "2026-01-01T00:30Z", "2026-01-01T02:30Z", {
      codes: [1, 1, 1, 3],
    }),
    [
      "01:00 pipeline",
      "01:11 pipeline",
      "01:23 pipeline",
      "01:33 Tillhouse: pipeline failed",
      "02:00 pipeline",
    ],
  );
});

Deno.test("the task runs real jobs, mails a failure, keeps a second schedule out, and stops on SIGTERM", async () => {
  using shop = new TestShop({
    schedule: { pipeline: false, compact: false, backup: "* * * * * *", retries: 0 },
  });
  const log = join(shop.root, "schedule.log");
  const { child, ended } = spawnDeno(["run", "-A", "tasks/schedule.ts", "--workspace", shop.root], log, {
    cwd: PROJECT_ROOT,
    timeoutMs: 60_000,
  });
  while (child.exitCode === null && !child.killed && !Deno.readTextFileSync(log).includes("was mailed")) {
    await sleep(100);
  }
  const second = await task("schedule", "--workspace", shop.root);
  Deno.kill(child.pid, "SIGTERM"); // after child.kill, Deno reports the signal however the child ended
  assert.equal(await ended, "exit code 0");
  assert.match(second.stderr, /Another schedule is running/);
  assert.match(
    Deno.readTextFileSync(log),
    /backup failed with exit code 1\n.*has no lake yet[^]*Stopped\.\n$/,
  );
  assert.match(
    Deno.readTextFileSync(globSync(join(shop.root, "data/exports/outbox/*"))[0]),
    /Subject: Tillhouse: backup failed/,
  );
});
