import assert from "node:assert/strict";
import { TestShop } from "../../../testing/shop.ts";
import { MASTERS, salesFile } from "../../../testing/samples/retail.ts";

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

Deno.test("cohorts follow an account that joins another person, and an earlier order that comes late", async () => {
  const sale = (id, customer, email, day) => ({
    transaction_id: id,
    customer_id: customer,
    customer_email: email,
    transaction_date: day,
  });
  using shop = new TestShop().drop(MASTERS);
  const after = async (file, ...sales) => {
    const { built } = await shop.drop({ [`retail/${file}/transactions.csv`]: salesFile(...sales) }).run();
    assert.equal(
      built.find(({ table }) => table === "gold.cohorts").outcome,
      file === 1 ? "built" : "updated",
    );
    return await shop.values(
      `select month(cohort_month), months_since, cohort_size, active_persons, reporting_amount::int
      from gold.cohorts order by all`,
    );
  };
  assert.deepEqual(
    await after(
      1,
      sale("a", 1, "ada@example.com", "2026-2-5"),
      sale("b", 2, "bo@example.com", "2026-3-5"),
      sale("c", 3, "", "2026-3-5"),
    ),
    [[2, 0, 1, 1, 10], [3, 0, 2, 2, 20]],
  );
  assert.deepEqual(await after(2, sale("d", 2, "ada@example.com", "2026-3-6")), [[2, 0, 1, 1, 10], [
    2,
    1,
    1,
    1,
    20,
  ], [3, 0, 1, 1, 10]]);
  assert.deepEqual(
    await after(3, sale("e", 1, "ada@example.com", "2026-1-5")),
    [[1, 0, 1, 1, 10], [1, 1, 1, 1, 10], [1, 2, 1, 1, 20], [3, 0, 1, 1, 10]],
  );
});
