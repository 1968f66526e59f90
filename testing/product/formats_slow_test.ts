/** A promise to users: what a release wrote opens in every later one. A fixture is never written again. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { restore } from "../../lib/deliver/backup/restore.ts";
import { FORMAT_VERSION } from "../../lib/lake/catalog.ts";
import { SECOND_DELIVERY } from "../waiting_delivery.ts";
import { verifyLake } from "../../lib/pipeline/verify/verify.ts";
import { TestShop } from "../shop.ts";

const SMALL_SALES = "select sum(net_amount) from gold.fact_sales where order_id like 'small-%'";

/** As `layer.table.column`. */
async function columnsOf(shop, tables) {
  const queries = tables.map((table) => `select '${table}.' || column_name from (describe ${table})`);
  return new Set((await shop.values(queries.join(" union all "))).flat());
}

for (let format = 1; format <= FORMAT_VERSION; format++) {
  Deno.test(`a lake of format ${format}`, async (t) => {
    const fixture = join(import.meta.dirname, "..", "fixtures", `format-${format}`);
    const { firstRun, reviewed, rows } = JSON.parse(Deno.readTextFileSync(`${fixture}.json`));
    using shop = new TestShop();
    await restore(`${fixture}.tar.gz`, shop.root, "restore", false);
    const publicTables = Object.keys(rows).filter((table) => /^(gold|audit)\./.test(table));
    const promisedColumns = await columnsOf(shop, publicTables);

    await t.step("opens with all its rows", async () => {
      const counts = Object.keys(rows).map((table) => `select '${table}', count(*) from ${table}`);
      assert.deepEqual(Object.fromEntries(await shop.values(counts.join(" union all "))), rows);
    });

    await t.step("opens with its history", async () => {
      assert.deepEqual(await shop.values(SMALL_SALES, firstRun), [[null]]);
      assert.deepEqual(await shop.values(SMALL_SALES), [["86.9700"]]);
    });

    await t.step("takes new files", async () => {
      await shop.drop(SECOND_DELIVERY).run();
      assert.deepEqual(await shop.values(SMALL_SALES), [["173.9300"]]);
    });

    await t.step("keeps its reviews", async () => {
      const saleKeys = await shop.values("select sale_key from gold.anomalies where note = 'asked'");
      assert.deepEqual(saleKeys, [[reviewed]]);
    });

    await t.step("keeps every column of gold and audit", async () => {
      assert.deepEqual([...promisedColumns.difference(await columnsOf(shop, publicTables))], []);
    });

    await t.step("passes verify", async () => {
      assert.deepEqual((await verifyLake(await shop.session())).flatMap(({ faults }) => faults), []);
    });
  });
}
