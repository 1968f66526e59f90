import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";

const PRICES = "select order_id, unit_price::double, date_key from gold.fact_sales order by all";
const HISTORY = `select valid_from::date, valid_to::date, unit_price::double, product_name, is_current
  from gold.dim_product_history where product_key = 'invoices:007' order by 1`;
const QUARANTINED = "select reasons, attempts from audit.quarantine order by line";

Deno.test("invoice logs, without headers", async (t) => {
  using shop = new TestShop();
  const log = [
    "1,007,2,04/03/2026,9,11-3",
    "1,007,2,04/03/2026,9,11-3",
    "2,007,1,2026-03-20 10:00,9,12-1",
    "3,007,1,someday,9,11-1",
    "4,007,1,01/02/2026,8,11-1",
    "5,B,1,2026-03-04,guest,13-1",
  ];
  await shop.drop({
    "invoices/countries.csv": ["11,Poland", "12,Japan"],
    "invoices/products_1.csv": [
      "007,,4.00,2026-03-01",
      "007,,4.00,2026-03-02",
      "007,Mug,4.00,2026-03-03",
      "007,Mug,6.00,2026-03-15",
    ],
    "invoices/logs_1.csv": log,
    "invoices/logs_2.csv": log.slice(0, 3),
  }).run();

  await t.step("a version begins only where something changed, and a null stays null", async () => {
    assert.deepEqual(await shop.values(HISTORY), [
      ["2026-03-01", "2026-03-03", 4, null, false],
      ["2026-03-03", "2026-03-15", 4, "Mug", false],
      ["2026-03-15", null, 6, "Mug", true],
    ]);
  });

  await t.step("a sale takes the price of its time, and an undated one takes the first", async () => {
    assert.deepEqual(await shop.values(PRICES), [
      ["1", 4, 20260304],
      ["1", 4, 20260304],
      ["2", 6, 20260320],
      ["3", 4, 19000101],
    ]);
  });

  await t.step("a currency that was only assumed asks, with all the sales at stake", async () => {
    assert.deepEqual(
      await shop.values(
        "select setting, currency, sum(amount_at_stake)::double from audit.questions group by all",
      ),
      [["invoices.currency", "GBP", 26]],
    );
  });

  await t.step("a sale waits while its price or its country is unknown", async () => {
    assert.deepEqual(await shop.values(QUARANTINED), [["no_price_yet", 1], [
      "unknown_country, no_price_yet",
      1,
    ]]);
  });

  await t.step("a customer who buys from two countries is a cross-border shopper", async () => {
    assert.deepEqual(
      await shop.values("select customer_id, country_names from gold.cross_border_shoppers"),
      [["9", "Japan, Poland"]],
    );
  });

  await t.step("sales add up by the region of their country", async () => {
    assert.deepEqual(
      await shop.values(
        "select region, currency, orders, revenue::double from gold.region_sales order by 1",
      ),
      [
        ["Central Europe", "GBP", 2, 20],
        ["Eastern Asia", "GBP", 1, 6],
      ],
    );
  });

  await t.step("late prices reprice sales, and the later delivery wins a tie", async () => {
    await shop.drop({
      "invoices/products_0.csv": [
        "007,Mug,3.00,15/01/2026",
        "007,Mug,5.00,2026-03-15",
        "B,Tray,1,2026-01-01",
      ],
    }).run();
    const prices = (await shop.values(PRICES)).map(([, price]) => price);
    assert.deepEqual(prices, [4, 4, 5, 3, 3]);
  });

  await t.step("a late price releases the sales that waited only for it", async () => {
    assert.deepEqual(await shop.values(QUARANTINED), [["unknown_country", 2]]);
  });

  await t.step("a waiting sale loads when its country arrives", async () => {
    shop.drop({ "invoices/countries_2.csv": ["country_id,country_name,continent", "13,Turkey,Europe"] });
    await shop.run();
    assert.deepEqual(await shop.values(QUARANTINED), []);
  });

  await t.step("that sale counts once, on the continent that was delivered", async () => {
    assert.deepEqual(
      await shop.values("select lines, continent from gold.country_sales where iso_code = 'TR'"),
      [[1, "Europe"]],
    );
  });

  await t.step("a guest's id names no customer", async () => {
    assert.deepEqual(await shop.values("select customer_key from gold.fact_sales where order_id = '5'"), [[
      "unknown",
    ]]);
  });

  await t.step("the result equals a rebuild", async () => {
    await shop.assertEqualsRebuild();
  });
});
