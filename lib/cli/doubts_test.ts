import assert from "node:assert/strict";
import { TestShop } from "../../testing/shop.ts";
import { traceSale } from "../analysis/trace/trace_sale.ts";
import { withStore } from "../pipeline/session.ts";
import { exportGold } from "./export.ts";
import { inspectFile } from "./inspect.ts";
import { statusOf } from "./status.ts";
import { summarise } from "./summary.ts";

const HEADER = "Order,Date,SKU,Product,Qty,Price,Currency,Status,Email";
const line = (order, price, currency, status, { units = 1, email = "kim@example.com" } = {}) =>
  [order, "2026-01-05", "MUG", "Mug", units, price, currency, status, email].join();

const TOTALS_HEADER = "Order,Date,SKU,Product,Qty,Price,Subtotal,Currency,Email";
const totalled = (order, sku, price, subtotal) =>
  [order, "2026-01-06", sku, sku, 1, price, subtotal, "USD", "bo@example.com"].join();

const FILES = {
  "reference/fx_rates.csv": ["date,currency,rate", "2026-01-01,JPY,0.01"],
  "orders/yen/a.csv": [HEADER, line("Y1", 5000, "JPY", "zorp")],
  "orders/web/a.csv": [HEADER, line("W1", 70, "USD", "blip", { email: "kim" }), line("W2", 9, "USD", "paid")],
  "orders/web/held.csv": [HEADER, line("W3", 1, "USD", "paid", { units: "many" })],
  "orders/web/void.csv": [HEADER, line("W4", 1, "USD", "cancelled")],
  "orders/web/b.csv": [HEADER, line("W5", 3, "USD", "refunded", { email: "kim" })],
  "orders/till/a.csv": [
    TOTALS_HEADER,
    totalled("T1", "CUP", 4, 10),
    totalled("T1", "JUG", 6, 10),
    totalled("T2", "CUP", 4, 7),
  ],
};

const SETTINGS = { orders: { feeds: { till: { columns: { order_subtotal: "Subtotal" } } } } };

Deno.test("the doubts about a shop's files", async (t) => {
  using shop = new TestShop(SETTINGS);
  const { run } = await shop.drop(FILES).run();
  const session = await shop.session({ run });
  const summary = await summarise(session);

  await t.step("questions are ranked by their worth in the workspace's currency", () => {
    assert.deepEqual(summary.questions.map((one) => [one.file, one.amount_at_stake, one.currency]), [
      ["orders/web/a.csv", "70.0000", "USD"],
      ["orders/yen/a.csv", "5000.0000", "JPY"],
      ["orders/till/a.csv", "3.0000", "USD"],
    ]);
  });

  await t.step("agreement counts orders, not lines", async () => {
    assert.deepEqual(summary.agreement, { orders_compared: 2, orders_agreeing: 1 });
    assert.deepEqual(await shop.values("select file, currency, difference from audit.agreement"), [
      ["orders/till/a.csv", "USD", "3.0000"],
    ]);
  });

  await t.step("a warning counts delivered rows, and not the returns that they imply", () => {
    assert.equal(summary.warnings.find(({ warning }) => warning === "email_invalid").rows, 2);
  });

  await t.step("the run names each file that gave no row or no sale", () => {
    assert.deepEqual(summary.fruitless.map(Object.values), [
      ["orders/web/held.csv", "loaded no row of its 1: 1 held back."],
      ["orders/web/void.csv", "loaded 1 row, but none counts as a sale."],
    ]);
  });

  await t.step("a later run, and status, keep the questions, which are no failure", async () => {
    const later = await shop.session();
    const { questions, fruitless } = await summarise(later);
    assert.deepEqual([questions, fruitless], [summary.questions, []]);
    const status = await statusOf(later);
    assert.deepEqual([status.questions, status.problems], [summary.questions, []]);
  });

  await t.step("inspect shows what one file raises by itself", async () => {
    const text = await inspectFile(session, "orders/till/a.csv");
    assert.match(text, /^Totals +1 of 2 orders agrees/m);
    assert.deepEqual(text.match(/^Question \S+ \w+/gm), ["Question 3.00 USD"]);
  });

  await t.step("the questions can be exported", async () => {
    const { path, rows } = await exportGold(session, "audit.questions", { format: "csv" });
    assert.ok(path.endsWith("audit/questions.csv"), path);
    assert.equal(rows, 3);
  });

  await t.step("the trace follows an implied return to the line that implies it", async () => {
    const trace = await withStore(session, (store) => traceSale(store, "orders:web:W5:MUG:-1"));
    assert.match(
      trace.summary,
      /is a return that is implied by line 2 of the file orders\/web\/b.csv/,
    );
  });

  await t.step("an order that a later file restates is compared there", async () => {
    const { built } = await shop.drop({ "orders/till/b.csv": [TOTALS_HEADER, totalled("T2", "CUP", 7, 7)] })
      .run();
    assert.equal(built.find(({ table }) => table === "audit.delivery_agreement").outcome, "updated");
    assert.deepEqual(
      await shop.values("select file, orders_compared, orders_agreeing from audit.agreement order by file"),
      [["orders/till/a.csv", 1, 1], ["orders/till/b.csv", 1, 1]],
    );
  });
});
