import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as fc from "fast-check";
import { task } from "../tasks.ts";
import { spawnDeno } from "../../lib/notebook/deno_process.ts";
import { descendants, listProcesses } from "../../lib/services/processes.ts";
import { PROJECT_ROOT } from "../../lib/workspace/workspace.ts";
import { AS_OF } from "../shop.ts";
import { COMMIT_STEPS } from "../crashing_run.ts";
import { Trial } from "../waiting_delivery.ts";

const KILLS = Number(Deno.env.get("TILLHOUSE_KILLS") ?? 3);

/** A random moment of a run is a random delay after it prints one of these. The empty text stands for its start. */
const MILESTONES = ["", "01_bronze", "02_silver", "03_gold", "04_deliver", "reports/"];
const MOMENT = fc.record({ milestone: fc.constantFrom(...MILESTONES), delayMs: fc.nat(3000) });

const logOf = (shop) => join(shop.root, "killed.log");

const start = (shop, ...args) =>
  spawnDeno(["run", "-A", ...args], logOf(shop), { cwd: PROJECT_ROOT, timeoutMs: 300_000 });

async function assertEnd(processes) {
  const isLeft = async () =>
    (await listProcesses()).some(({ pid }) => processes.some((one) => one.pid === pid));
  for (let tries = 0; await isLeft(); await sleep(100)) {
    assert.ok(++tries < 300, "a process outlived its run");
  }
}

/** Starts the pipeline, kills it at the moment, and gives the processes that it had started. */
async function killPipeline(shop, { milestone, delayMs }) {
  const { child, ended } = start(shop, "tasks/pipeline.ts", "--workspace", shop.root, "--as-of", AS_OF);
  const printed = () => Deno.readTextFileSync(logOf(shop));
  while (!printed().includes(milestone)) {
    assert.equal(child.exitCode ?? child.signalCode, null, printed());
    await sleep(50);
  }
  await sleep(delayMs);
  const kernels = descendants(await listProcesses(), child.pid);
  child.kill("SIGKILL");
  assert.match(await ended, /^(signal SIGKILL|exit code 0)$/, printed());
  return kernels;
}

Deno.test("a run that is killed", async (t) => {
  using trial = await Trial.prepare();
  using shop = trial.shop();

  for (const stage of ["bronze", "silver", "gold"]) {
    await t.step(`at each step of the ${stage} commit leaves gold old, until gold is committed`, async () => {
      for (const step of COMMIT_STEPS) {
        const { ended } = start(shop, "testing/crashing_run.ts", shop.root, stage, step);
        assert.equal(await ended, "signal SIGKILL", step);
        assert.equal(await trial.stateOf(shop), stage === "gold" && step === "committed" ? "new" : "old");
      }
    });
  }

  await t.step("at all those steps ends with the tables of a run that was not", async () => {
    await trial.assertUndisturbed(shop);
  });

  await t.step("at a random moment leaves gold old or new, and the next run completes it", async () => {
    const seen = { old: 0, new: 0 };
    const moments = await fc.sample(MOMENT, { seed: 11, numRuns: KILLS, unbiased: true });
    for (const [at, moment] of moments.entries()) {
      using killed = trial.shop();
      await assertEnd(await killPipeline(killed, moment));
      seen[await trial.stateOf(killed)]++;
      if (at % 20 > 0) await killed.run();
      else assert.equal((await task("pipeline", "--workspace", killed.root, "--as-of", AS_OF)).code, 0);
      await trial.assertUndisturbed(killed);
    }
    if (KILLS >= 50) assert.ok(seen.old > 0 && seen.new > 0, JSON.stringify(seen));
  });
});
