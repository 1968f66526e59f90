import assert from "node:assert/strict";
import { join } from "node:path";
import { statusOf } from "../cli/status.ts";
import { MASTERS, salesFile } from "../../testing/samples/retail.ts";
import { storageOf } from "../workspace/storage.ts";
import { buildLayers, inStage } from "./stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { compactStage, expire } from "./upkeep.ts";

const SALES = "select count(*) from gold.fact_sales";

Deno.test("unattended runs", async (t) => {
  using shop = new TestShop();
  const lake = join(shop.root, "data/lake");
  const dataFiles = async () =>
    (await storageOf(lake).list(lake)).filter(({ name }) => !name.endsWith(".metadata.json")).length;
  const hour = (number, sale = {}) =>
    shop.drop({ [`retail/${number}/transactions.csv`]: salesFile({ transaction_id: number, ...sale }) })
      .run();
  shop.drop(MASTERS);
  const { run: first } = await hour(1);
  await hour(2);

  await t.step("nothing expires while a run is writing", async () => {
    const crashingRun = inStage(await shop.session(), "gold", async (store) => {
      await buildLayers(store, true, "gold");
      await assert.rejects(expire(await shop.session()), /is held by run/);
      throw new Error("crash");
    });
    await assert.rejects(crashingRun, { message: "crash" });
  });

  await t.step("the files of that crashed run go, and those of a kept snapshot stay", async () => {
    const { snapshots, files } = await expire(await shop.session());
    assert.equal(snapshots, 0);
    assert.ok(files > 20, `${files} files`);
    assert.deepEqual(await shop.values(SALES, first), [[1]]);
  });

  await t.step("with compaction and expiry the number of files stays level, and updates go on", async () => {
    shop.configure({ keep_history_days: 0 });
    const filesAfterUpkeep = async () => {
      await compactStage(await shop.session(), {});
      await expire(await shop.session());
      return await dataFiles();
    };
    const level = await filesAfterUpkeep();
    for (const number of [3, 4]) await hour(number);
    assert.equal(await filesAfterUpkeep(), level);
    assert.deepEqual(await shop.values(SALES), [[4]]);
  });

  await t.step("an expired run can no longer be read", async () => {
    await assert.rejects(shop.values("select 1", first), /neither a time nor a run/);
  });

  const problemsAfter = async (hours) => {
    const asOf = new Date(Date.now() + hours * 3_600_000).toISOString();
    return (await statusOf(await shop.session({ asOf }))).problems;
  };

  await t.step("too many held rows stop gold, in later runs too", async () => {
    shop.configure({
      max_quarantined_percent: 40,
      retail: { stale_after_hours: 2 },
      orders: { stale_after_hours: 1 },
    });
    shop.drop({ "retail/5/transactions.csv": salesFile({ transaction_id: 5 }) });
    await assert.rejects(hour(6, { units: 0 }), /1 of 2 new rows are held back, most from retail\/6/);
    await assert.rejects(shop.run(), /Gold is unchanged/);
    assert.deepEqual(await shop.values(SALES), [[4]]);
  });

  await t.step("the status names the failed stage and the stale sources", async () => {
    assert.match(
      (await problemsAfter(3)).join("\n"),
      /^The stage gold failed[^]*retail was last delivered 3.0 hours ago.*\norders has never/,
    );
  });

  await t.step("a correction lets gold go on, and clears the failure from the status", async () => {
    await hour(7, { transaction_id: 6 });
    assert.equal((await problemsAfter(0)).length, 1);
  });
});
