/**
 * Version 0.1.0 made the fixture, which is never written again. Every anomaly in it was mailed.
 *
 *     files below orders/           what they hold                          reviewed
 *     march.csv, archive/march.csv  the same 18 single mugs, 50 and 51      the archive's 50 and 51
 *     restart/2025.csv, 2026.csv    9 single teas; then 60, as order 1      the 60
 *     prints/items.csv              9 single cards and 70, without a SKU    the 70, as resolved
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { extract } from "tar";
import { TestShop } from "../../testing/shop.ts";

const FIXTURE = join(import.meta.dirname, "..", "..", "testing", "fixtures", "orders-0.1.0.tar.gz");

Deno.test("a released lake whose sale keys change", async (t) => {
  using shop = new TestShop();
  await extract({ file: FIXTURE, cwd: shop.root, preserveOwner: false });
  shop.drop({
    "orders/again.csv": ["Order,Date,SKU,Qty,Price,Email", "20,2026-03-02,MUG,51,3.00,cy@example.com"],
  });
  await shop.run();

  await t.step("counts the archived copy no longer, and both orders with one number", async () => {
    const totals = "select source_system, sum(net_amount) from gold.fact_sales group by all order by all";
    assert.deepEqual(await shop.values(totals), [
      ["orders", "425.0000"],
      ["prints", "237.0000"],
      ["restart", "138.0000"],
    ]);
  });

  await t.step("keeps each review with its sale, even one that the same run restates", async () => {
    const anomalies = "select source_system, quantity, status, note from gold.anomalies order by quantity";
    assert.deepEqual(await shop.values(anomalies), [
      ["orders", 50, "REVIEWED", "Asked"],
      ["orders", 51, "REVIEWED", "Asked"],
      ["restart", 60, "REVIEWED", "Asked"],
      ["prints", 70, "RESOLVED", "A school"],
    ]);
  });

  await t.step("keeps each review with its product, whose bulk orders it may accept", async () => {
    const reviewed = "bronze.anomaly_reviews join gold.anomalies using (sale_key, product_key)";
    assert.deepEqual(await shop.values(`select count(*) from ${reviewed}`), [[4]]);
  });

  await t.step("has no anomaly to mail again", async () => {
    const unsent =
      "select sale_key from gold.anomalies anti join audit.alerts_sent using (sale_key, quantity)";
    assert.deepEqual(await shop.values(unsent), []);
  });
});
