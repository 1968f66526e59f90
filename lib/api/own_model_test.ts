import assert from "node:assert/strict";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";
import { open } from "../mod.ts";
import { TestShop } from "../../testing/shop.ts";

Deno.test("a user's model is built, checked and documented", async () => {
  using workspace = new TestShop();
  await workspace.drop(SMALL_DELIVERY).run();
  const shop = await open({ workspace: workspace.root });
  const model = {
    name: "gold.by_day",
    grain: "One row per day.",
    key: ["date_key"],
    columns: { net_amount: "Branch sales." },
    sameTotals: { columns: ["net_amount"], as: "gold.fact_branch_sales" },
    query:
      "select date_key, sum(net_amount) as net_amount from gold.fact_branch_sales group by 1 -- not gold.nothing",
  };
  assert.deepEqual((await shop.model(model)).sort("date_key").rows(), [[20200110, "27.0000"], [
    20200131,
    "39.9800",
  ]]);
  const about = (await shop.tables()).toRecords().find(({ table }) => table === model.name);
  assert.deepEqual([about.grain, about.reads, about.rows], ["One row per day.", "gold.fact_sales", 2]);

  await assert.rejects(
    shop.model({ ...model, query: model.query.replace("branch_", "") }),
    /add up to the same/,
  );
  await assert.rejects(
    shop.model({ ...model, checks: { "it is small": "net_amount < 30" } }),
    /"it is small" failed/,
  );
  await assert.rejects(shop.model({ ...model, name: "gold.dim_date" }), /one of Tillhouse's own/);
  assert.deepEqual(await workspace.values("select sum(net_amount) from gold.by_day"), [["66.9800"]]);
});
