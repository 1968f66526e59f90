/** The real tasks, called wrongly or at a wrong moment. */
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { TestShop } from "../shop.ts";
import { lockWorkspace } from "../../lib/workspace/lock.ts";
import { SMALL_DELIVERY, task } from "../tasks.ts";

const listing = (root) =>
  readdirSync(root, { recursive: true }).sort().map((name) => [name, statSync(join(root, name)).mtimeMs]);

/** Asserts that a task, on the shop's workspace, only complains. */
async function assertRefused(shop, [name, ...args], code, message) {
  const before = listing(shop.root);
  const result = await task(name, "--workspace", shop.root, ...args);
  assert.match(result.stderr, message);
  assert.deepEqual([result.code, result.stdout], [code, ""]);
  assert.deepEqual(listing(shop.root), before);
}

Deno.test("every task has --help", async () => {
  for (const name of Object.keys(config.tasks)) {
    const { code, stdout } = await task(name, "--help");
    assert.equal(code, 0, name);
    assert.match(
      stdout,
      config.tasks[name].command.includes("deno test ")
        ? /deno test/
        : new RegExp(`^Usage: deno task ${name}`),
    );
  }
});

Deno.test("a mistyped flag exits with 2, and the nearest one is offered", async () => {
  using shop = new TestShop();
  await assertRefused(shop, ["pipeline", "--ful-refresh"], 2, /Did you mean --full-refresh\?/);
});

Deno.test("a missing argument exits with 2, and is named", async () => {
  using shop = new TestShop();
  await assertRefused(shop, ["sql"], 2, /QUERY is missing/);
});

Deno.test("a day that does not exist exits with 2", async () => {
  using shop = new TestShop();
  await assertRefused(shop, ["export", "--from", "2026-02-30"], 2, /--from expects a day/);
});

Deno.test("a mistyped setting exits with 2, and the nearest one is offered", async () => {
  using shop = new TestShop({ retail: { ofers: [] } });
  await assertRefused(shop, ["pipeline"], 2, /retail\.ofers is not a setting\. Did you mean offers\?/);
});

Deno.test("generate leaves a workspace with real data alone", async () => {
  using shop = new TestShop().drop(SMALL_DELIVERY);
  await assertRefused(shop, ["generate"], 2, /holds real data/);
});

Deno.test("a second run names the holder and changes nothing", async () => {
  using shop = new TestShop().drop(SMALL_DELIVERY);
  using _lock = await lockWorkspace(shop.root, "nightly");
  await assertRefused(shop, ["pipeline"], 1, new RegExp(`held by run nightly .*process ${Deno.pid}`));
});

Deno.test("a failing stage stops the run, names its notebook and cell, and is in audit.runs", async () => {
  using shop = new TestShop().drop(SMALL_DELIVERY);
  await Deno.mkdir(join(shop.root, "data/lake"));
  await Deno.writeTextFile(join(shop.root, "data/lake/bronze"), "a file in the way of a folder");
  const { code, stderr } = await task("pipeline", "--workspace", shop.root);
  assert.equal(code, 1);
  const { cells } = JSON.parse(
    await Deno.readTextFile(new URL("../../notebooks/01_bronze.ipynb", import.meta.url)),
  );
  const cell = 1 + cells.findIndex(({ source }) => `${source}`.includes("shop.ingest()"));
  const failure = `01_bronze.ipynb failed in cell ${cell} `;
  assert.ok(stderr.startsWith(failure), stderr);
  assert.match(await Deno.readTextFile(stderr.match(/as it ran: (.*)/)[1]), /lake\/bronze/);
  assert.deepEqual(
    await shop.values(`select stage, status, starts_with(error, '${failure}') from audit.runs`),
    [
      ["bronze", "failed", true],
    ],
  );
});
