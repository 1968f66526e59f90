import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";

const ORDERS = "order_id,order_date,status,currency";
const RATES = "date,currency,rate";

Deno.test("gold.fact_sales follows every input without a rebuild", async (t) => {
  using shop = new TestShop({ currency: "USD" });
  await shop.drop({
    "reference/fx_rates.csv": [RATES, "2026-01-01,EUR,2"],
    "orders/1.csv": ["order,sku,qty,date,price,currency", "A,MUG,1,2025-12-15,7,USD"],
    "magento/orders/1.csv": [
      ORDERS,
      "1,2026-01-10,paid,EUR",
      "2,2026-02-10,paid,EUR",
      "3,2026-03-10,paid,EUR",
    ],
    "magento/order_items.csv": [
      "item_id,order_id,product_id,quantity,unit_price",
      "1,1,1,1,1",
      "2,2,1,1,10",
      "3,3,1,1,100",
    ],
  }).run();

  const amountsAfter = async (files) => {
    const { built } = await shop.drop(files).run();
    assert.equal(built.find(({ table }) => table === "gold.fact_sales").outcome, "updated");
    const outcomes = Object.fromEntries(built.map(({ table, outcome }) => [table, outcome]));
    const amounts = await shop.values("select order_id, reporting_amount::int from gold.fact_sales");
    return { amounts: Object.fromEntries(amounts), outcomes };
  };

  await t.step(
    "a new rate changes the days that it covers, and a cancelled order loses its lines",
    async () => {
      const { amounts } = await amountsAfter({
        "reference/fx_rates_2.csv": [RATES, "2026-02-01,EUR,3"],
        "magento/orders/2.csv": [ORDERS, "3,2026-03-10,canceled,EUR", "4,2026-02-11,paid,EUR"],
        "magento/order_items_2.csv": ["item_id,order_id,product_id,quantity,unit_price", "4,4,1,1,1000"],
      });
      assert.deepEqual(amounts, { A: 7, 1: 2, 2: 30, 4: 3000 });
    },
  );

  await t.step("a change that gives it no row or value leaves the marts alone", async () => {
    const { amounts, outcomes } = await amountsAfter({
      "reference/fx_rates_3.csv": [RATES, "2026-05-01,EUR,9", "2026-01-01,CHF,5"],
    });
    assert.deepEqual(amounts, { A: 7, 1: 2, 2: 30, 4: 3000 });
    assert.equal(outcomes["gold.offer_sales"], "unchanged");
  });

  await t.step("the result equals a rebuild", () => shop.assertEqualsRebuild());
});

Deno.test("a changed lookup reaches the rows that depend on it", async (t) => {
  using shop = new TestShop({ currency: "USD", timezone: "Pacific/Auckland" });
  const header = "order,sku,qty,date,price,currency,customer id,customer name,email";
  const orderOf = (id, name) => `${id},MUG,1,2026-02-01 00:30:00,10,EUR,${id},${name},till@shop.nz`;
  await shop.drop({
    "reference/fx_rates.csv": [RATES, "2026-01-01,EUR,2"],
    "orders/1.csv": [header, orderOf(1, "Ann Lee"), orderOf(2, "Bo Ray"), orderOf(3, "Cy Fox")],
  }).run();
  const persons = "select count(distinct person_key) from gold.dim_customer where source_system = 'orders'";
  assert.deepEqual(await shop.values(persons), [[1]]);

  const { built } = await shop.drop({
    "reference/fx_rates_2.csv": [RATES, "2026-02-01,EUR,3"],
    "orders/2.csv": [`${header},country`, `${orderOf(4, "Di Orr")},Iceland`],
  }).run();
  const outcomeOf = (name) => built.find(({ table }) => table === name).outcome;

  await t.step("a new rate reaches a sale of its local day that fell on the day before in UTC", async () => {
    assert.equal(outcomeOf("gold.fact_sales"), "updated");
    assert.deepEqual(await shop.values("select distinct reporting_amount::int from gold.fact_sales"), [[30]]);
  });

  await t.step(
    "an address that turns out to be shared parts its earlier customers, without a rebuild",
    async () => {
      assert.equal(outcomeOf("gold.dim_customer"), "updated");
      assert.deepEqual(await shop.values(persons), [[4]]);
    },
  );
});
