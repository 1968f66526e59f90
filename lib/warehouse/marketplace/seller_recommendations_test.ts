import assert from "node:assert/strict";
import { join } from "node:path";
import { deliverStage } from "../../pipeline/stages.ts";
import { TestShop } from "../../../testing/shop.ts";

const RANKED =
  `select seller_id, seller_rank, item_id, category, market_price::double, expected_units_sold::double, expected_revenue::double
  from gold.seller_recommendations order by 1, 2`;

Deno.test("seller recommendations", async (t) => {
  const settings = {
    category_synonyms: { gadgets: "Tech" },
    datasets: { company_sales: { path: "elsewhere/catalog export.csv" } },
  };
  using shop = new TestShop({ marketplace: settings });
  await shop.drop({
    "marketplace/seller_catalog.csv": [
      "seller_id,item_id,item_name,category,marketplace_price,stock_qty",
      "s1, a ,lamp,TECH,10,",
      "S2,A,Desk Lamp,Home,11,1",
      "S3,A,desk lamp,Gadgets,11,1",
      "S3,B,Fan,tech,1,1",
      "S4,C,Idle,Home,5,1",
      ",D,,Home,-1,lots",
    ],
    "../../elsewhere/catalog export.csv": [
      "item_id,units_sold,revenue,sale_date",
      "A,4,,2026-01-01",
      "A,6,,2026-01-02",
      "B,1,1,2026-01-01",
      "E,3,3,2026-01-01",
      "B,-1,1,2026-06-02",
      "B,1,1,2026-02-30",
      "B,100,1,2026-06-03",
    ],
    "marketplace/competitor_sales.csv": [
      "seller_id,item_id,units_sold,revenue,marketplace_price,sale_date",
      "C1,F,1,999999999,0.01,2026-01-01",
      "C1,F,,,,2026-01-02",
      "C2,F,0,0,0.02,2026-01-01",
    ],
  }).run();

  await t.step("a quarantined row lists every rule that it broke", async () => {
    assert.deepEqual(
      await shop.values("select reasons, status from audit.quarantine order by dataset, line"),
      [
        ["units_negative, date_in_future", "rejected"],
        ["sale_date_unreadable", "rejected"],
        ["date_in_future", "waiting"],
        ["missing_seller_id, missing_item_name, stock_qty_unreadable, price_negative", "rejected"],
      ],
    );
  });

  await t.step("each seller gets the best sellers that they lack, in order of expected revenue", async () => {
    // A: 10 units over 3 sellers at the mean catalog price 10.67. F: the mean of 0.01 and 0.02 rounds up.
    assert.deepEqual(await shop.values(RANKED), [
      ["S1", 1, "B", "Tech", 1, 1, 1],
      ["S1", 2, "F", "Uncategorized", 0.02, 0.5, 0.01],
      ["S2", 1, "B", "Tech", 1, 1, 1],
      ["S2", 2, "F", "Uncategorized", 0.02, 0.5, 0.01],
      ["S3", 1, "F", "Uncategorized", 0.02, 0.5, 0.01],
      ["S4", 1, "A", "Tech", 10.67, 3.33, 35.57],
      ["S4", 2, "B", "Tech", 1, 1, 1],
      ["S4", 3, "F", "Uncategorized", 0.02, 0.5, 0.01],
    ]);
  });

  await t.step("an item without units or without a price is left out, with its reason", async () => {
    assert.deepEqual(
      await shop.values(
        "select item_id, left_out from gold.marketplace_items where left_out is not null order by 1",
      ),
      [
        ["C", "no_units"],
        ["E", "no_price"],
      ],
    );
  });

  await t.step("on a future sale's day, the file follows it and the settings", async () => {
    const chosen = {
      latest_only: true,
      best_sellers_per_category: 1,
      recommendations_per_seller: 1,
      output: "out/top.csv",
    };
    shop.configure({ marketplace: { ...settings, ...chosen } });
    await shop.run({ asOf: "2026-06-03" });
    await deliverStage(await shop.session());
    assert.deepEqual(Deno.readTextFileSync(join(shop.root, "out/top.csv")).split("\n"), [
      "seller_id,item_id,item_name,category,market_price,expected_units_sold,expected_revenue",
      ...["S1", "S2", "S4"].map((seller) => `${seller},B,Fan,Tech,1.00,100.00,100.00`),
      "",
    ]);
  });

  await t.step("back at the earlier as-of time, that sale waits again", async () => {
    await shop.run();
    assert.deepEqual(await shop.values("select units from gold.marketplace_items where item_id = 'B'"), [
      [1],
    ]);
  });

  await t.step("the result equals a rebuild", async () => {
    await shop.assertEqualsRebuild();
  });
});
