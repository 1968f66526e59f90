import assert from "node:assert/strict";
import { join } from "node:path";
import { statusOf } from "../cli/status.ts";
import { MASTERS, salesFile } from "../../testing/samples/retail.ts";
import { storageOf } from "../workspace/storage.ts";
import { buildLayers, inStage } from "./stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { compactStage, expire } from "./upkeep.ts";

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

  await t.step(
    "a crashed run's files go, and what a kept snapshot or a running writer needs stays",
    async () => {
      await assert.rejects(inStage(await shop.session(), "gold", async (store) => {
        await buildLayers(store, true, "gold");
        await assert.rejects(expire(await shop.session()), /is held by run/);
        throw new Error("crash");
      }));
      const { snapshots, files } = await expire(await shop.session());
      assert.ok(snapshots === 0 && files > 20, `${snapshots} snapshots, ${files} files`);
      assert.deepEqual(await shop.values("select count(*) from gold.fact_sales", first), [[1]]);
    },
  );

  await t.step("with compaction and expiry the lake stays level, and updates go on", async () => {
    shop.configure({ keep_history_days: 0 });
    const tidy =
      async () => (await compactStage(await shop.session(), {}),
        await expire(await shop.session()),
        dataFiles());
    const level = await tidy();
    for (const number of [3, 4]) await hour(number);
    assert.equal(await tidy(), level);
    await assert.rejects(shop.values("select 1", first), /neither a time nor a run/);
    assert.deepEqual(await shop.values("select count(*) from gold.fact_sales"), [[4]]);
  });

  await t.step("too many held rows stop gold until they are mended, and the status says so", async () => {
    shop.configure({
      max_quarantined_percent: 40,
      retail: { stale_after_hours: 2 },
      orders: { stale_after_hours: 1 },
    });
    const problems = async (hours) =>
      (await statusOf(await shop.session({ asOf: new Date(Date.now() + hours * 3_600_000).toISOString() })))
        .problems;
    shop.drop({ "retail/5/transactions.csv": salesFile({ transaction_id: 5 }) });
    await assert.rejects(hour(6, { units: 0 }), /1 of 2 new rows are held back, most from retail\/6/);
    await assert.rejects(shop.run(), /Gold is unchanged/);
    assert.deepEqual(await shop.values("select count(*) from gold.fact_sales"), [[4]]);
    assert.match(
      (await problems(3)).join("\n"),
      /^The stage gold failed[^]*retail was last delivered 3.0 hours ago.*\norders has never/,
    );
    await hour(7, { transaction_id: 6 });
    assert.equal((await problems(0)).length, 1);
  });
});
