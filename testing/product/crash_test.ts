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

const start = (shop, ...args) =>
  spawnDeno(["run", "-A", ...args], join(shop.root, "killed.log"), { cwd: PROJECT_ROOT, timeoutMs: 300_000 });

async function assertEnd(processes) {
  const isLeft = async () =>
    (await listProcesses()).some(({ pid }) => processes.some((one) => one.pid === pid));
  for (let tries = 0; await isLeft(); await sleep(100)) {
    assert.ok(++tries < 300, "a process outlived its run");
  }
}

Deno.test("a run that is killed", async (t) => {
  using trial = await Trial.prepare();

  await t.step("at each step of each commit leaves gold old, until gold itself is committed", async () => {
    using shop = trial.shop();
    for (const stage of ["bronze", "silver", "gold"]) {
      for (const step of COMMIT_STEPS) {
        const { ended } = start(shop, "testing/crashing_run.ts", shop.root, stage, step);
        assert.equal(await ended, "signal SIGKILL", `${stage}: ${step}`);
        assert.equal(await trial.stateOf(shop), stage === "gold" && step === "committed" ? "new" : "old");
      }
    }
    await trial.assertUndisturbed(shop);
  });

  await t.step(
    "at a random moment leaves gold old or new, no kernel and no lock, and is made up for",
    async () => {
      const pipeline = (shop) => start(shop, "tasks/pipeline.ts", "--workspace", shop.root, "--as-of", AS_OF);
      using timing = trial.shop();
      const began = performance.now();
      assert.equal(await pipeline(timing).ended, "exit code 0");
      const duration = performance.now() - began;

      const seen = { old: 0, new: 0 };
      const moments = await fc.sample(fc.integer({ min: 0, max: 1000 }), {
        seed: 11,
        numRuns: KILLS,
        unbiased: true,
      });
      for (const [at, moment] of moments.entries()) {
        using shop = trial.shop();
        const { child, ended } = pipeline(shop);
        await sleep(duration * moment / 1000);
        const kernels = descendants(await listProcesses(), child.pid);
        child.kill("SIGKILL");
        await ended;
        await assertEnd(kernels);
        seen[await trial.stateOf(shop)]++;
        if (at % 20 > 0) await shop.run();
        else assert.equal((await task("pipeline", "--workspace", shop.root, "--as-of", AS_OF)).code, 0);
        await trial.assertUndisturbed(shop);
      }
      if (KILLS >= 50) assert.ok(seen.old > 0 && seen.new > 0, JSON.stringify(seen));
    },
  );
});
