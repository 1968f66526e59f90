import assert from "node:assert/strict";
import { MASTERS, salesFile } from "../../../testing/samples/retail.ts";
import { TestShop } from "../../../testing/shop.ts";
import { withStore } from "../../pipeline/session.ts";
import { traceSale } from "./trace_sale.ts";

const FILES = {
  ...MASTERS,
  "retail/sales_transactions.csv": salesFile(
    { transaction_id: "t1" },
    { transaction_id: "t2", customer_email: "ada.example.com", shipping_address: "1/Elm Street/Leeds/LS1" },
  ),
  "orders/web/export.csv": [
    "Order,SKU,Qty,Date,Price,Email,Street,Product name",
    "A:1%,MUG,2,2026-03-05 14:30,4.50,kim@example.com,2 Elm Street,Mug",
    "A2,CUP,-1,2026-03-06 09:00,3.00,kim@example.com,2 Elm Street,Gift for kim@example.com",
  ],
  "magento/orders.csv": ["order_id,order_date,status", "1,2026-01-05,paid"],
  "magento/order_items.csv": ["item_id,order_id,product_id,quantity,unit_price", "7,1,1,1,10"],
  "odoo/sales_orders.csv": ["order_id,order_date,status,customer_email", "1,2026-01-05,done,kim@example.com"],
  "odoo/sales_order_items.csv": ["item_id,order_id,product_id,quantity,unit_price", "8,1,1,5,8"],
  "invoices/countries.csv": ["country_id,country_name", "1,France"],
  "invoices/products.csv": ["stock_code,description,unit_price,price_date", "MUG,Mug,2,2026-01-01"],
  "invoices/logs.csv": ["536365,MUG,3,2026-01-09,7,1"],
};

const valuesOf = (fields, ...columns) =>
  columns.map((name) => fields.find(({ column }) => column === name)?.value);

Deno.test("tracing a sale", async (t) => {
  using shop = new TestShop();
  await shop.drop(FILES).run();
  const session = await shop.session();
  const trace = (saleKey) => withStore(session, (store) => traceSale(store, saleKey));
  const latest = await trace();

  await t.step("picks the latest sale that is no return, and names its file and line", () => {
    assert.equal(
      latest.summary,
      "The sale orders:web:A%3A1%25:MUG:1 came on line 2 of the file orders/web/export.csv, " +
        "and went through silver.order_lines.",
    );
  });

  await t.step("gives the delivered text under the file's own headers", () => {
    assert.deepEqual(latest.bronze.map(Object.values), [
      ["Order", "A:1%", "order_id"],
      ["SKU", "MUG", "sku"],
      ["Qty", "2", "quantity"],
      ["Date", "2026-03-05 14:30", "sold_at"],
      ["Price", "4.50", "unit_price"],
      ["Product name", "Mug", "product_name"],
    ]);
  });

  await t.step("gives the typed row in silver", () => {
    assert.deepEqual(valuesOf(latest.silver, "sold_at", "unit_price"), ["2026-03-05 14:30:00", "4.5000"]);
  });

  await t.step("gives the fact row", () => {
    assert.deepEqual(valuesOf(latest.fact, "channel", "quantity", "net_amount"), ["online", "2", "9.0000"]);
  });

  await t.step("gives the row that each key finds", () => {
    assert.deepEqual(latest.dimensions.slice(1, 4).map(Object.values), [
      ["gold.dim_time", "1430", "hour: 14, minute: 30, day_part: Afternoon"],
      ["gold.dim_channel", "online", "channel: online, channel_name: Online"],
      ["gold.dim_customer", "(not shown)", "segment: One-time"],
    ]);
  });

  await t.step("says so where a key finds the unknown row", () => {
    assert.deepEqual(latest.dimensions.find(({ dimension }) => dimension === "gold.dim_branch"), {
      dimension: "gold.dim_branch",
      key: "unknown",
      row: "The row that stands for unknown.",
    });
  });

  const origins = [
    ["retail:t2", "line 3 of the file retail/sales_transactions.csv", "1"],
    ["orders:web:A2:CUP:1", "line 3 of the file orders/web/export.csv", "-1"],
    ["magento:7", "line 2 of the file magento/order_items.csv", "1"],
    ["odoo:8", "line 2 of the file odoo/sales_order_items.csv", "5"],
    ["invoices:536365:MUG:1", "line 1 of the file invoices/logs.csv", "3"],
  ];
  for (const [saleKey, place, quantity] of origins) {
    const sale = await trace(saleKey);

    await t.step(`follows ${saleKey} back to its line`, () => {
      assert.ok(sale.summary.includes(place), sale.summary);
      const delivered = sale.bronze.find(({ read_into }) => ["quantity", "units"].includes(read_into));
      assert.equal(delivered.delivered_as, quantity);
    });

    await t.step(`shows no name, e-mail address or street of ${saleKey}`, () => {
      assert.doesNotMatch(JSON.stringify(sale), /Okafor|example\.com|Elm Street/);
    });
  }

  await t.step("refuses a key that no sale has", async () => {
    await assert.rejects(trace("retail:t9"), /gold\.fact_sales has no sale with the key retail:t9/);
  });
});
