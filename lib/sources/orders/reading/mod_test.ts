import assert from "node:assert/strict";
import { parseLayouts } from "./layouts.ts";
import { datasetByHeaders, interpretOrders } from "./mod.ts";

/** Interprets a file from its lines, and names each column's header. */
function read([head, ...lines], options = {}) {
  const headers = head.split(",");
  const rows = lines.map((line) => line.split(",").map((cell) => cell || null));
  const reading = interpretOrders({
    file: "orders/uk/a.csv",
    headers,
    rows,
    options,
    settingsPath: "orders.feeds.uk",
  });
  const mapped = Object.entries(reading.columns).map(([column, { header }]) => [column, headers[header]]);
  return { ...reading, headers: Object.fromEntries(mapped) };
}

const AMAZON = ["order-id,purchase-date,sku,quantity-purchased,item-price,note", "1,2026-03-01,A,3,36.00,x"];
const SQUARE = "Date,Time,Time Zone,Item,Qty,Discounts,Net Sales,Transaction ID";
const SUPERSTORE = "Order ID,Order Date,Ship Date,Product ID,Sub-Category,Sales,Quantity,Discount,Profit";

Deno.test("a layout is known by its headers in any case, order or country, and the run is told", () => {
  const { layout, headers, notes } = read([
    "Sale date,Sold for,Quantity,Item number,Sales record number,Postage and packaging",
  ]);
  assert.equal(layout, "ebay_orders");
  assert.equal(headers.order_shipping, "Postage and packaging");
  assert.deepEqual(notes, ["read as eBay's orders report (layout ebay_orders)"]);
});

Deno.test("the setting layout turns recognition off, or names a layout that lacks a mark", () => {
  assert.equal(read(AMAZON, { layout: "none" }).layout, undefined);
  const trimmed = ["Sale Date,Item Name,Quantity,Price,Order ID", "03/14/26,Kite,1,2.00,7"];
  assert.equal(read(trimmed).layout, undefined);
  assert.equal(read(trimmed, { layout: "etsy_items" }).layout, "etsy_items");
  assert.equal(read(AMAZON, { layout: "etsy_items" }).layout, "amazon_orders");
});

Deno.test("a file with a layout's headers but other values does not have it", () => {
  assert.equal(read([SUPERSTORE, "1,2026-03-01,,P,Kites,80,2,0.2,5"]).layout, "superstore");
  assert.equal(read([SUPERSTORE, "1,2026-03-01,,P,Kites,80,2,20,5"]).layout, undefined);
});

Deno.test("a date that is not read can show the order of day and month", () => {
  assert.equal(read([SUPERSTORE, "1,09/01/26,13/01/26,P,Kites,80,2,0,5"]).dateOrder, "dmy");
});

Deno.test("a mapping that gives a layout's money another meaning wins, and asks until the layout is named", () => {
  const columns = { unit_price: "item-price" };
  const { headers, questions } = read(AMAZON, { columns });
  assert.equal(headers.unit_price, "item-price");
  assert.equal(headers.line_gross, undefined);
  assert.equal(questions.length, 1);
  assert.match(
    questions[0].question,
    /"item-price" was read as unit_price.* orders\.feeds\.uk\.layout to amazon_orders/,
  );
  assert.deepEqual(read(AMAZON, { columns, layout: "amazon_orders" }).questions, []);
});

Deno.test("a mapping that agrees with the layout, or moves no money, asks nothing", () => {
  for (
    const columns of [{ line_gross: "item-price" }, { line_total: "item-price" }, { brand: "note" }, {
      unit_price: "Cost",
    }]
  ) {
    assert.deepEqual(read(AMAZON, { columns }).questions, []);
  }
});

Deno.test("a zone that the file names wins over the setting, and an unknown one asks", () => {
  const inZone = (zone, options) => read([SQUARE, `2026-03-01,10:00:00,${zone},Tea,1,$0,$2,T`], options);
  assert.equal(inZone("Tokyo", { timezone: "Europe/Paris" }).timezone, "Asia/Tokyo");
  assert.deepEqual(inZone("Atlantis").questions.map(({ setting }) => setting), ["orders.feeds.uk.timezone"]);
  assert.deepEqual(inZone("Atlantis", { timezone: "Europe/Paris" }).questions, []);
});

Deno.test("what the final mapping lacks is stated, and a row without a quantity is one unit", () => {
  const { values } = read(["order_id,order_item_id,product_id,price,freight_value"]);
  assert.deepEqual(Object.keys(values).sort(), ["feed_currency", "lacks_date", "quantity"]);
  assert.deepEqual(values.quantity, [{ value: "1" }]);
});

Deno.test("a feed's currency wins over the source's, and that over the layout's", () => {
  const currency = (options) =>
    read(["order_id,order_item_id,product_id,price,freight_value"], options).values.feed_currency[0].value;
  assert.equal(currency({}), "BRL");
  assert.equal(currency({ currency: "EUR" }), "EUR");
  assert.equal(currency({ currency: "EUR", currencies: { uk: "GBP" } }), "GBP");
});

Deno.test("a known export that holds no sales is refused with what to do", () => {
  assert.throws(
    () => read(["order-id,purchase-date,sku,quantity-purchased,quantity-to-ship"]),
    /unshipped orders\. It has no prices\. Export the order report/,
  );
  assert.throws(() => read(["Name,Lineitem quantity,Lineitem price"]), /Export it with "Created at"/);
});

Deno.test("headers choose the dataset, whatever the file is called", () => {
  assert.equal(datasetByHeaders("orders/a.csv", ["customer_id", "customer_unique_id"], {}), "customers");
  assert.equal(datasetByHeaders("orders/products.csv", AMAZON[0].split(","), {}), "orders");
});

Deno.test("a mistake in a layout names its file", () => {
  const parse = (text) => parseLayouts(new Map([["kites", `title: Kites\nmarks: [A, B]\n${text}`]]));
  assert.throws(() => parse("colums: {}"), /layouts\/kites\.yml: .*colums/);
  assert.throws(() => parse("columns: { cost: A }"), /layouts\/kites\.yml: orders have no column cost/);
  assert.throws(() => parse("rows: [{ type: tip, when: { A: { matches: '(' } } }]"), /layouts\/kites\.yml/);
});

Deno.test("a layout may give only its statuses, and leave the columns to be worked out", () => {
  const { layout, headers, values } = read([
    "Order Number,Order Date,Order Status,Payment Method Title,SKU,Qty,Item Total",
    "1,2026-03-01,wc-pending,Card,A,2,10.00",
  ]);
  assert.equal(layout, "woocommerce_other");
  assert.equal(headers.line_total, "Item Total");
  assert.ok(
    values.status_meaning.some(({ value, when }) =>
      value === "cancelled" && when[0].oneOf.includes("wc-pending")
    ),
  );
});

Deno.test("a layout is known by the headers of its older version", () => {
  const { layout, headers } = read(["Sales Record Number,Item ID,Quantity,Sale Price,Sale Date"]);
  assert.deepEqual([layout, headers.unit_price], ["ebay_orders", "Sale Price"]);
});

Deno.test("a list of attempts to pay is refused, with what to export instead", () => {
  assert.throws(
    () => read(["Order,Name,Kind,Gateway,Created At,Status,Amount"]),
    /Export the orders instead/,
  );
});

Deno.test("a layout whose columns are inferred still knows the order of day and month", () => {
  const { dateOrder, headers } = read([
    "Número de orden,Fecha,Estado de la orden,Subtotal de productos,SKU,Precio del producto,Cantidad del producto",
    "7,03/04/2026 10:00,Abierta,24,A,12,2",
  ]);
  assert.equal(dateOrder, "dmy");
  assert.equal(headers.unit_price, "Precio del producto");
});

Deno.test("a report that adds up a period is refused with the export to use instead", () => {
  const report = ["Listing title,eBay item ID,Quantity sold,Item sales", "Lamp,1,2,30"];
  assert.throws(() => read(report), /Export the orders report/);
});
