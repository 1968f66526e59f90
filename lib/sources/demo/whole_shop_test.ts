import assert from "node:assert/strict";
import { generate } from "../../cli/generate.ts";
import { AS_OF, TestShop } from "../../../testing/shop.ts";
import { PLANTED_QUANTITY } from "../invoices/demo.ts";

Deno.test("the demo shop, with all its sources", async (t) => {
  using shop = new TestShop();
  await generate(shop.root, { asOf: new Date(AS_OF) });
  const { arrived, built } = await shop.run();

  await t.step("every file loads, and every fact and mart has rows", () => {
    assert.deepEqual(arrived.filter(({ status }) => status !== "loaded"), []);
    assert.deepEqual(
      built.filter(({ table, rows }) => table.startsWith("gold.") && rows === 0).map(({ table }) => table),
      [],
    );
  });

  await t.step("every planted outlier is found", async () => {
    const planted = Deno.readTextFileSync(shop.landing("invoices/logs_history.csv")).split("\n").map((line) =>
      line.split(",")
    )
      .filter(([, , quantity]) => Number(quantity) === PLANTED_QUANTITY).map(([invoice]) => [invoice]);
    assert.ok(planted.length >= 3);
    assert.deepEqual(
      await shop.values(
        `select order_id from gold.anomalies where quantity = ${PLANTED_QUANTITY} order by 1`,
      ),
      planted,
    );
  });

  await t.step("people and products overlap across the systems", async () => {
    const [[people, products]] = await shop.values(`select
      (select count(*) from (from gold.dim_customer select 1 where source_system in ('magento', 'odoo', 'freshdesk')
        group by person_key having count(distinct source_system) = 3)),
      (select count(*) from gold.dim_product where is_active_magento is not null and is_active_odoo is not null)`);
    assert.ok(people > 10, `${people} people`);
    assert.equal(products, 30);
  });
});
