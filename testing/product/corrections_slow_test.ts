import assert from "node:assert/strict";
import { TestShop } from "../shop.ts";
import { task } from "../tasks.ts";

const HEADER = "Order;SKU;Name;Qty;Date;Price";
const EXPORT = [
  HEADER,
  "1;A;Mug;1;13/01/2026;1,50",
  "1;A;Mug;two;03/02/2026;1.250",
  "1;A;Mug;3;13/01/2026;1,50",
  ";B;=1+1;1;13/01/2026;2,00",
  "2;C;Cup;1;13/01/2026;2;50",
];
const SALES =
  "select source_system, order_id, quantity, date_key, unit_price from gold.fact_sales order by sale_key";

Deno.test("inspect", async (t) => {
  using shop = new TestShop();
  shop.drop({ "orders/a.csv": EXPORT, "orders/b.csv": [HEADER, "1;A;Mug;1;03/04/2026;1"] });
  const { stdout, code } = await task("inspect", "--workspace", shop.root, "orders/a.csv");
  assert.equal(code, 0);

  await t.step("shows how each column would be read", () => {
    assert.match(
      stdout,
      /Date +sold_at +timestamp, day first\nPrice +unit_price +decimal\(18,4\), decimal comma/,
    );
  });

  await t.step("counts the rows that would be held back, and says why", () => {
    assert.match(
      stdout,
      /Of 5 rows, taken by themselves, 2 would load, 0 would .*, and 3 would be held back/,
    );
    assert.match(stdout, /quantity_unreadable +rejected +1 +orders\/a.csv, line 3/);
  });

  await t.step("exits with 3 for a file that would be refused, and names the setting to give", async () => {
    const refused = await task("inspect", "--workspace", shop.root, shop.landing("orders/b.csv"));
    assert.equal(refused.code, 3);
    assert.match(refused.stdout, /line 2: 03\/04\/2026[^]*orders.date_order/);
  });

  await t.step("loads nothing", () => {
    assert.deepEqual([...Deno.readDirSync(`${shop.root}/data`)].map(({ name }) => name), ["landing"]);
  });
});

Deno.test("held rows are exported, corrected and delivered again; and a delivery is forgotten", async (t) => {
  using shop = new TestShop();
  await shop.drop({ "orders/store/a.csv": EXPORT }).run();
  const before = await shop.values(SALES);

  await t.step("each corrected row takes its original's place, and leaves the quarantine", async () => {
    const { stdout } = await task("quarantine", "--workspace", shop.root, "--export");
    assert.match(stdout, /missing_order_id +rejected +1/);
    const exported = Deno.readTextFileSync(stdout.match(/Wrote 3 rows to (.*)/)[1]);
    assert.match(exported, /'=1\+1/);
    // Dropped outside its feed's folder, and with the malformed row left as it was.
    await shop.drop({ "orders/corrected.csv": exported.replace(",two,", ",2,").replace("\n,B", "\n9,B") })
      .run();
    assert.deepEqual(await shop.values(SALES), [
      ["store", "1", 1, 20260113, "1.5000"],
      ["store", "1", 2, 20260203, "1250.0000"],
      ["store", "1", 3, 20260113, "1.5000"],
      ["store", "9", 1, 20260113, "2.0000"],
    ]);
  });

  await t.step("a name that was exported with a guard against formulas comes back without it", async () => {
    const names = await shop.values("select product_name from gold.dim_product where sku = 'B'");
    assert.deepEqual(names, [["=1+1"]]);
  });

  await t.step("a row that was not corrected is held back again, under its new file", async () => {
    const held = await shop.values("select file, reasons from audit.quarantine");
    assert.deepEqual(held, [["orders/corrected.csv", "unplaced_text"]]);
  });

  await t.step("the ledger counts the exported rows as superseded", async () => {
    const ledger = await shop.values(
      "select rows_read, rows_loaded, rows_superseded, rows_quarantined from audit.ledger order by batch",
    );
    assert.deepEqual(ledger, [[5, 2, 3, 0], [3, 2, 0, 1]]);
  });

  await t.step("a later re-export does not double the corrected rows", async () => {
    await shop.drop({ "orders/store/b.csv": EXPORT.slice(0, 4).map((line) => line.replace("two", "7")) })
      .run();
    assert.deepEqual((await shop.values(SALES)).map((sale) => sale[2]), [1, 7, 3, 1]);
    await shop.assertEqualsRebuild();
  });

  await t.step("forgetting a delivery brings back what it had replaced", async () => {
    for (const file of ["b.csv", shop.landing("orders/corrected.csv")]) {
      assert.equal((await task("forget", "--workspace", shop.root, file)).code, 0);
    }
    assert.deepEqual(await shop.values(SALES), before);
  });

  await t.step("a forgotten file is not loaded again", async () => {
    assert.deepEqual((await shop.run()).arrived, []);
    assert.deepEqual(await shop.values("select count(*) from bronze.orders"), [[5]]);
    assert.deepEqual(await shop.values("select status, rows_quarantined from audit.ledger order by batch"), [
      ["loaded", 3],
      ["forgotten", 0],
      ["forgotten", 0],
    ]);
  });

  await t.step("forgetting a file that was never delivered exits with 2", async () => {
    const unknown = await task("forget", "--workspace", shop.root, "c.csv");
    assert.equal(unknown.code, 2);
    assert.match(unknown.stderr, /No delivery is named c.csv/);
  });
});
