import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../testing/inferred.ts";
import { inferList } from "./lists.ts";

Deno.test("a column's values together may show that a mark groups thousands", () => {
  const markOf = (...totals) =>
    inferred(["Order;Date;SKU;Total", ...totals.map((total) => `1;2026-03-14;A;${total}`)]).reading
      .decimalMark;
  assert.equal(markOf("$5,321", "$7,896"), ".");
  assert.equal(markOf("12.000", "800"), ",");
  assert.equal(markOf("12,000", "7,500"), undefined);
  assert.equal(markOf("1,659", "2"), undefined);
});

Deno.test("a column of the month's number shows the order of day and month", () => {
  const orderOf = (month) =>
    inferred(["Order,SKU,Total,Date,Month", `1,A,5,01/06/2026,${month}`]).reading.dateOrder;
  assert.deepEqual([6, 1, 3].map(orderOf), ["dmy", "mdy", undefined]);
});

Deno.test("an order's id wins over its number, which starts again each day", () => {
  const rows = ["1,71,2026-03-14", "2,72,2026-03-14", "1,73,2026-03-15"].map((row) => `${row},A,1,5`);
  assertReads(["Order #,Order Id,Date,SKU,Qty,Price", ...rows], { order_id: "Order Id" });
});

Deno.test("a description that lists an order's lines is no product", () => {
  assertReads(["Receipt;Date;Description;Total", "1;2026-03-14;2 x Tea, 1 x Cake;9"], {
    product_name: null,
    row_type: "=order",
    asks: ["columns.quantity"],
  });
});

Deno.test("in another language, the status of what the file numbers is the order's", () => {
  assertReads(["Nr zamówienia,Status zamówienia,Date,SKU,Qty,Price", "1,Nowe,2026-03-14,A,1,5"], {
    order_status: "Status zamówienia",
    asks: ["columns.order_id"],
  });
});

Deno.test("a title names the products that have no SKU", () => {
  assertReads(withLines("Listing Title,Qty,Price", "1,,Dress,1,25"), { product_name: "Listing Title" });
});

Deno.test("what the seller is left with, or spent that day, is not the line's total", () => {
  const rows = ["1,A,1,20,2,16.92", "2,B,1,35,3.5,22.58"];
  assertReads(withLines("Qty,Price,Selling Fee,Net Proceeds", ...rows), { line_total: null });
  assertReads(withLines("Qty,Price,Selling Fee,Net", ...rows), { total_counts: null });
  assertReads(withLines("Qty,Price,Online Spend", "1,A,1,20,2400", "2,B,2,35,2400"), { line_total: null });
});

Deno.test("an order's total below its subtotal asks about the discount that no column states", () => {
  const lines = ["Order,Date,Items,Subtotal,Grand Total", "1,2026-03-14,1,50,45", "2,2026-03-14,2,30,35"];
  assertReads(lines, { line_total: "Subtotal", asks: ["columns.line_total"] });
  assertReads(lines, { line_total: null }, { columns: { line_total_charged: "Grand Total" } });
});

Deno.test("negative promotions beside sales without tax come off them, and ask", () => {
  assertReads(withLines("Qty,Sales excl. tax,Promotions", "1,A,1,30.00,-5.00"), {
    line_gross: "Sales excl. tax",
    discount: "Promotions",
    asks: ["columns.line_gross"],
  });
});

Deno.test("a bare Order that is mostly 1 gives way to a number that tells the sales apart", () => {
  const rows = [7, 11, 19, 32].map((id) => `${id},1,2026-03-14,A,1,5`);
  assertReads(["Transaction ID,Order,Date,SKU,Qty,Price", ...rows], { order_id: "Transaction ID" });
});

Deno.test("a formula in a header's brackets does not change what the header names", () => {
  const headers = "Qty,Unit Price,Amount (Unit price times quantity - Discount),Discount";
  assertReads(withLines(headers, "1,A,2,10,17.50,2.50", "2,B,3,8,24,0"), {
    line_total: "Amount (Unit price times quantity - Discount)",
    discount: "Discount",
  });
});

Deno.test("a percentage off is a discount", () => {
  assertReads(withLines("Qty,Price,% Off", "1,A,2,10,15"), { discount_percent: "% Off" });
});

Deno.test("a timestamp that repeats the date in another form is the sale's time", () => {
  const soldAt = (...cells) =>
    inferred(["Order,SKU,Total,Date,Timestamp", ...cells.map((pair, at) => `${at},A,5,${pair}`)]).meanings
      .sold_at;
  assert.equal(soldAt("03/02/2026,2026-02-03T10:00:00Z", "04/02/2026,2026-02-04T09:00:00Z"), "Timestamp");
  assert.equal(soldAt("2026-02-02,1770027072"), "Date");
  assert.throws(() => soldAt("2026-02-02,2026-03-09 10:00"), /sold_at could be/);
});

Deno.test("among unknown dates, the sale's wins over those of its handling and loading", () => {
  const row = "A,1,5,2026-03-14,2026-03-20";
  assertReads(["Order,SKU,Qty,Price,Bestellzeitpunkt,Packzeitpunkt", `1,${row}`], {
    sold_at: "Bestellzeitpunkt",
  });
  assertReads(["Order,SKU,Qty,Price,DateKey,LoadDate", `1,${row}`], { sold_at: "DateKey" });
});

Deno.test("a report's gross sales show what its coupons are, though refunds come off too", () => {
  assertReads(
    withLines("Qty,Gross sales,Returns,Coupons,Net sales,Taxes,Total sales", "1,A,2,200,20,10,170,17,187"),
    {
      discount: "Coupons",
      line_total: "Net sales",
    },
  );
});

Deno.test("a bare id that groups the lines of each day is the order's", () => {
  const fileOf = (idAt) => [
    "id,date,item,qty,price",
    ...Array.from(
      { length: 24 },
      (_, at) => `${idAt(at)},2026-03-1${Math.floor(at / 12)},Item ${at % 5},1,5`,
    ),
  ];
  assertReads(fileOf((at) => Math.floor(at / 2)), { order_id: "id" });
  assertReads(fileOf((at) => at % 5), { order_id: null, asks: ["columns.order_id"] });
});

Deno.test("a price before the discount is no discount, in Italian too", () => {
  assertReads(withLines("Quantità,Prezzo prima dello sconto,Sconto,Totale", "1,A,1,20.00,2.50,17.50"), {
    discount: "Sconto",
    line_total: "Totale",
  });
});

Deno.test("sales in an unknown language do not pass for a list of products", () => {
  const rows = Array.from({ length: 10 }, (_, at) => [`${at}`, "A", "9,50"]);
  const sample = { file: "orders/a.csv", headers: ["tilaus", "sku", "myynti"], rows, options: {} };
  assert.throws(() => inferList("products", sample), /If it holds sales/);
});

Deno.test("a loyalty scheme's household is the customer", () => {
  assertReads(withLines("Qty,Price,household_id", "1,A,1,5,900"), { customer_id: "household_id" });
});

Deno.test("a bare No. that groups the lines of each minute is the order's", () => {
  const rows = Array.from({ length: 14 }, (_, at) => {
    const order = Math.floor(at / 7);
    return `${order + 41},2026-03-14 1${order}:05,Item ${at},1,5`;
  });
  assertReads(["No.,Date,Item,Qty,Price", ...rows], { order_id: "No." });
});

Deno.test("an id that a spreadsheet has rounded gives way to the order's number", () => {
  const rows = [1, 2, 3].map((number) => `7E+17,${number},2026-03-14,A,1,5`);
  assertReads(["Order Id,Order #,Date,SKU,Qty,Price", ...rows], { order_id: "Order #" });
});

Deno.test("of two totals with a discount between them, the lower counts, also where lines were free", () => {
  const rows = ["1,A,2,18,0,18", "2,B,1,12,12,0", "3,C,3,33,3,30"];
  assertReads(withLines("Cantidad,Ventas brutas,Descuentos,Ventas netas", ...rows), {
    line_total: "Ventas netas",
  });
});

Deno.test("a post discount price counts, and its discount does not come off again", () => {
  const rows = ["1,A,1,40.00,4.00,36.00", "2,B,1,25.00,9.00,22.50", "3,C,1,30.00,0.00,30.00"];
  assertReads(withLines("Qty,Pre Discount Price,Discount Cash,Post Discount Price", ...rows), {
    unit_price: "Post Discount Price",
    discount: null,
  });
});

Deno.test("a total that is less than its shipping is read as being without its tax, and asks", () => {
  const rows = ["1,A,1,11.00,0.83,14.50", "2,B,2,90.00,5.71,0.00", "3,C,1,47.00,4.37,6.00"];
  assertReads(withLines("Qty,Total Price,Tax,Shipping", ...rows), {
    line_total: "Total Price",
    tax_included: null,
    asks: ["tax_included"],
  });
});

Deno.test("the name of a till is not offered as the quantity", () => {
  const { reading } = inferred(withLines("Price,Device", "1,A,4.50,POS 2", "2,B,3.25,POS 1"));
  assert.doesNotMatch(reading.questions[0].question, /Device/);
});

Deno.test("a warehouse's key of the order's date is its date", () => {
  const lines = ["Order,SKU,Qty,Price,OrderDateKey,ShipDateKey", "1,A,1,4.50,20260314,20260316"];
  assertReads(lines, { sold_at: "OrderDateKey" });
});

Deno.test("dates that mix their day and month give way to columns for the year, the month and the day", () => {
  assertReads([
    "Order,SKU,Qty,Price,Date,Day,Month,Year",
    "1,A,1,4.50,03/14/2026,14,March,2026",
    "2,A,1,4.50,15-03-2026,15,March,2026",
  ], { sold_at: "Year" });
});

Deno.test("a file that is named for returns holds sales if it says that some were not returned", () => {
  const lines = withLines("Qty,Price,Return Status", "1,A,1,4.50,Returned", "2,B,1,3.25,Not Returned");
  assertReads(lines, { row_type: null }, {}, "orders/returns_data.csv");
});
