/** A promise to users: what a release wrote opens in every later one. A fixture is never written again. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { restore } from "../../lib/deliver/backup/restore.ts";
import { FORMAT_VERSION } from "../../lib/lake/catalog.ts";
import { SECOND_DELIVERY } from "../waiting_delivery.ts";
import { verifyLake } from "../../lib/pipeline/verify/verify.ts";
import { TestShop } from "../shop.ts";

const SMALL_SALES = "select sum(net_amount) from gold.fact_sales where order_id like 'small-%'";

for (let format = 1; format <= FORMAT_VERSION; format++) {
  Deno.test(`a lake of format ${format} opens whole, with its history and reviews, and takes new files`, async () => {
    const fixture = join(import.meta.dirname, "..", "fixtures", `format-${format}`);
    const { firstRun, reviewed, rows } = JSON.parse(Deno.readTextFileSync(`${fixture}.json`));
    using shop = new TestShop();
    await restore(`${fixture}.tar.gz`, shop.root, "restore", false);

    const counts = Object.keys(rows).map((table) => `select '${table}', count(*) from ${table}`).join(
      " union all ",
    );
    assert.deepEqual(Object.fromEntries(await shop.values(counts)), rows);
    assert.deepEqual([await shop.values(SMALL_SALES, firstRun), await shop.values(SMALL_SALES)], [[[null]], [[
      "86.9700",
    ]]]);
    const columns = async () => {
      const names = Object.keys(rows).filter((table) => /^(gold|audit)\./.test(table));
      const described = names.map((table) => `select '${table}.' || column_name from (describe ${table})`);
      return (await shop.values(described.join(" union all "))).flat();
    };
    const promised = await columns();

    await shop.drop(SECOND_DELIVERY).run();
    assert.deepEqual(await shop.values(SMALL_SALES), [["173.9300"]]);
    assert.deepEqual(await shop.values("select sale_key from gold.anomalies where note = 'asked'"), [[
      reviewed,
    ]]);
    assert.deepEqual([...new Set(promised).difference(new Set(await columns()))], []);
    assert.deepEqual((await verifyLake(await shop.session())).flatMap(({ faults }) => faults), []);
  });
}
