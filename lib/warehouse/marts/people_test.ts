import assert from "node:assert/strict";
import { TestShop } from "../../shop/testing.ts";
import { MASTERS, salesFile } from "../../sources/retail/testing.ts";

Deno.test("a cohort counts persons whose keys look alike one by one", async () => {
  const sales = Array.from({ length: 1000 }, (_, at) => ({
    transaction_id: `t${at}`,
    customer_id: `${at % 10}0000000${Math.floor(at / 10)}`,
    customer_email: "",
  }));
  using shop = new TestShop();
  await shop.drop(MASTERS).drop({ "retail/sales_transactions.csv": salesFile(...sales) }).run();
  assert.deepEqual(await shop.values("select cohort_size, active_persons from gold.cohorts"), [[1000, 1000]]);
});
