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
async function simulate(jobs, from, to, { codes = [], lastStarts = {} } = {}) {
  const stop = new AbortController();
  const happened = [];
  let time = Date.parse(from);
  const pass = (milliseconds) => {
    time += milliseconds;
    if (time >= Date.parse(to)) stop.abort();
    return Promise.resolve();
  };
  const note = (what) => happened.push(`${new Date(time).toISOString().slice(11, 16)} ${what}`);
  await runSchedule({ jobs, timezone: "Europe/Berlin", retries: 2, retrySeconds: 60 }, {
    now: () => new Date(time),
    sleep: pass,
    async run(job) {
      note(job);
      await pass(600_000);
      return { code: codes.shift() ?? 0, output: "" };
    },
    loadLastStarts: () => Promise.resolve(lastStarts),
    saveLastStarts: () => Promise.resolve(),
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
  const nights = [
    { from: "2026-03-28T12:00Z", to: "2026-03-29T12:00Z" },
    { from: "2026-10-24T12:00Z", to: "2026-10-25T12:00Z" },
  ];
  for (const { from, to } of nights) {
    const happened = await simulate({ backup: "0 2 * * *" }, from, to);
    assert.equal(happened.length, 1, from);
  }
});

Deno.test("many missed runs are made up once", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *" }, "2026-01-05T00:20Z", "2026-01-05T01:30Z", {
      lastStarts: { pipeline: "2026-01-01T00:00:00Z" },
    }),
    ["00:20 pipeline", "01:00 pipeline"],
  );
});

Deno.test("a refused file is no failure, so it is neither retried nor mailed", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *" }, "2026-01-01T00:30Z", "2026-01-01T01:30Z", { codes: [3] }),
    ["01:00 pipeline"],
  );
});

Deno.test("a failure is retried with back-off and then mailed, and the schedule goes on", async () => {
  assert.deepEqual(
    await simulate({ pipeline: "0 * * * *" }, "2026-01-01T00:30Z", "2026-01-01T02:30Z", {
      codes: [1, 1, 1, 0],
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

Deno.test("the schedule task, with a job that fails", async (t) => {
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

  await t.step("a second schedule is kept out", async () => {
    assert.match((await task("schedule", "--workspace", shop.root)).stderr, /Another schedule is running/);
  });

  await t.step("SIGTERM stops it cleanly", async () => {
    // After child.kill, Deno would report the signal however the child ended.
    Deno.kill(child.pid, "SIGTERM");
    assert.equal(await ended, "exit code 0");
    assert.match(Deno.readTextFileSync(log), /Stopped\.\n$/);
  });

  await t.step("the failure is logged with the job's output", () => {
    assert.match(Deno.readTextFileSync(log), /backup failed with exit code 1\n.*has no lake yet/);
  });

  await t.step("the failure is mailed", () => {
    const [mail] = globSync(join(shop.root, "data/exports/outbox/*"));
    assert.match(Deno.readTextFileSync(mail), /Subject: Tillhouse: backup failed/);
  });
});
