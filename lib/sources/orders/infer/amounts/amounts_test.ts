import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

Deno.test("three columns that multiply are the quantity, the price and the total, whatever their headers", () => {
  assertReads(withLines("Hinta,Maara,Yhteensa", "1,A,12.50,2,25.00", "2,B,3.20,5,16.00", "3,C,40,3,120"), {
    quantity: "Maara",
    unit_price: "Hinta",
    line_total: "Yhteensa",
  });
  assertReads(withLines("Total_Purchases,Amount,Total_Amount", "1,A,3,10.10,30.30", "2,B,2,7.25,14.50"), {
    quantity: "Total_Purchases",
    unit_price: "Amount",
    line_total: "Total_Amount",
  });
});

Deno.test("numbers may have a decimal comma, a sign or brackets", () => {
  assertReads([
    "Bestellnummer;Datum;Artikel;Menge;Einzelpreis;Rabatt;Gesamt",
    "1;14.03.2026;Tisch;2;1.200,00 €;10;2.160,00 €",
    "2;15.03.2026;Stuhl;-1;80,00 €;25;(60,00 €)",
  ], { unit_price: "Einzelpreis", discount_percent: "Rabatt", line_total: "Gesamt", total_counts: null });
});

Deno.test("costs, list prices, profit and commissions are neither prices nor charges", () => {
  assertReads(
    withLines(
      "Qty,Unit Cost,MSRP,Total Cost,Sales,Profit,Commission,Shipping Cost",
      "1,A,2,4,9,8,15,7,1.5,3",
      "2,B,3,5,12,15,31,16,3.1,4",
    ),
    { line_total: "Sales", unit_price: null, fee: null, shipping: null, order_shipping: null },
  );
});

Deno.test("what is left after a commission is not the sale", () => {
  assertReads(withLines("Qty,Gross,Fee,Net", "1,A,1,20.00,-0.88,19.12", "2,B,2,50.00,-1.75,48.25"), {
    line_total: "Gross",
    fee: null,
  });
});

Deno.test("a shipping cost that the total holds is the buyer's", () => {
  assertReads(
    withLines("Qty,Price,Shipping Cost,Tax,Total", "1,A,2,10,4.50,1.60,26.10", "2,B,1,30,3,2.40,35.40"),
    {
      shipping: "Shipping Cost",
      tax: "Tax",
      line_total_charged: "Total",
      line_total: null,
      tax_included: null,
    },
  );
});

Deno.test("a total may be before or after the discount", () => {
  assertReads(withLines("Qty,Price,Discount Amount,Total,Net", "1,A,2,10,3,20,17", "2,B,1,30,0,30,30"), {
    line_gross: "Total",
    line_total: "Net",
  });
  assertReads(withLines("Qty,Gross Sales,Discounts,Net Sales", "1,A,2,20,-3,17", "2,B,1,30,0,30"), {
    line_gross: "Gross Sales",
    discount: "Discounts",
    line_total: "Net Sales",
  });
});

Deno.test("a net amount that ignores the discount shows that the price already has it off", () => {
  assertReads(withLines("Qty,Price,Discount Amount,Net Amount", "1,A,2,10,3,20", "2,B,1,30,5,30"), {
    unit_price: null,
    line_total: "Net Amount",
  });
});

Deno.test("of net and gross amounts side by side, the net one is the sale", () => {
  assertReads(withLines("Menge,Netto,MwSt,Brutto", "1,A,1,100.00,19.00,119.00", "2,B,2,50.00,3.50,53.50"), {
    line_total: "Netto",
    tax: "MwSt",
    line_total_charged: "Brutto",
  });
  assertReads(withLines("Menge,Netto,MwSt,Brutto", "1,A,1,40.00,19,47.60", "2,B,2,50.00,19,59.50"), {
    line_total: "Netto",
    tax: null,
    tax_rate: "MwSt",
  });
  assertReads(withLines("Qty,Total,Net", "1,A,1,120.00,100.00", "2,B,2,54.00,45.00"), { line_total: "Net" });
  assertReads(withLines("Qté,Prix HT,Prix TTC,Total TTC", "1,A,2,10,12,24", "2,B,3,5,6,18"), {
    unit_price: "Prix HT",
    line_total: null,
  });
});

Deno.test("a price after a discount that no column states is the one that was paid", () => {
  assertReads(withLines("Qty,Price,Discounted Price", "1,A,2,10,9", "2,B,1,30,21.50"), {
    unit_price: "Discounted Price",
  });
});

Deno.test("a final price that grows with the quantity is the line's total, and counts", () => {
  assertReads(withLines("Qty,Price,Final Price", "1,A,2,10,17.50", "2,B,3,30,81"), {
    unit_price: "Price",
    line_total: "Final Price",
    total_counts: "=true",
  });
});

Deno.test("a total that repeats on an order's lines and adds them up is the order's", () => {
  assertReads(
    withLines(
      "Qty,Price,Shipping,Tax,Total",
      "1,A,2,10,5,2.80,42.80",
      "1,B,1,15,5,2.80,42.80",
      "2,A,1,10,4,0.80,14.80",
    ),
    { order_total: "Total", order_shipping: "Shipping", order_tax: "Tax", line_total: null, shipping: null },
  );
});

Deno.test("charges are the order's on its first row only, and the lines' where they vary", () => {
  assertReads(
    withLines("Qty,Price,Shipping,Tax,Refunded", "1,A,2,10,5,1.60,4", "1,B,1,15,,1.20,", "2,A,1,10,4,0.80,"),
    {
      order_shipping: "Shipping",
      tax: "Tax",
      order_refund: "Refunded",
    },
  );
});

Deno.test("a price is the line's if the total or the same product at other quantities shows it", () => {
  assertReads(withLines("Qty,Item Price,Tax,Total", "1,A,3,36,2.88,38.88", "2,B,2,50,4,54"), {
    line_total: "Item Price",
    unit_price: null,
  });
  const rows = ["1,A,1,10.50", "2,A,3,31.50", "3,B,2,8.00", "4,B,5,20.00"];
  assertReads(withLines("Qty,Price", ...rows), { line_total: "Price", unit_price: null });
  assertReads(withLines("Qty,Price", ...rows.slice(0, 2)), {
    unit_price: "Price",
    asks: ["columns.line_total"],
  });
});

Deno.test("a price that is taxed as if it were the whole line is read so, and asks", () => {
  assertReads(withLines("Qty,Item Price,Item Tax", "1,A,3,45.00,3.15", "2,B,1,20.00,1.40"), {
    line_total: "Item Price",
    unit_price: null,
    asks: ["columns.line_total"],
  });
});

Deno.test("a database's word for nothing is no discount and no cancellation", () => {
  const { columns } =
    inferred(withLines("Qty,Price,Discount,Cancelled at", "1,A,1,5,NULL,NULL", "2,B,1,5,1.50,NULL")).reading;
  for (const { when: [test] } of [columns.discount, columns.cancelled_at]) {
    assert.ok(test.not && new RegExp(test.matches, "i").test("NULL"));
  }
});

Deno.test("an amount that stays the same at any quantity is a unit's price", () => {
  assertReads(withLines("Qty,Amount", "1,A,1,10.50", "2,A,3,10.50", "3,B,2,4.25", "4,B,5,4.25"), {
    unit_price: "Amount",
    line_total: null,
  });
});

Deno.test("a mapping that the arithmetic contradicts stands, and asks until the other meaning is ruled out", () => {
  const lines = withLines("Qty,Worth", "1,A,1,10.50", "2,A,3,31.50", "3,B,2,8.00", "4,B,5,20.00");
  assertReads(lines, { unit_price: "Worth", asks: ["columns.line_total"] }, {
    columns: { unit_price: "Worth" },
  });
  assertReads(lines, { unit_price: "Worth" }, { columns: { unit_price: "Worth", line_total: null } });
  assertReads(lines, { line_total: "Worth" }, { columns: { unit_price: null, line_total: "Worth" } });
});

Deno.test("a total counts where many rows disagree, but not for a stray row, a tax or a flat charge", () => {
  const counts = (...totals) =>
    withLines("Qty,Price,Total", ...totals.map((total, at) => `${at},P${at},2,${10 * (at + 1)},${total}`));
  assertReads(counts(17, 40, 41, 99), { line_total: "Total", total_counts: "=true" });
  assertReads(counts(17, 40, 60, 80), { line_total: "Total", total_counts: null });
  assertReads(counts(24, 48, 72, 96), { line_total: "Total", total_counts: null });
  assertReads(counts(24.95, 44.95, 64.95, 84.95), { line_total: "Total", total_counts: null });
});

Deno.test("a lone total that repeats on different lines asks, until either setting", () => {
  const lines = withLines("Qty,Total", "1,A,1,75", "1,B,2,75", "2,A,1,40", "2,C,1,40");
  assertReads(lines, { order_total: "Total", lacks_price: "=true", asks: ["columns.order_total"] });
  assertReads(lines, { order_total: "Total", lacks_price: "=true" }, { columns: { order_total: "Total" } });
  assertReads(lines, { line_total: "Total", lacks_price: null }, { columns: { line_total: "Total" } });
});

Deno.test("a tax is inside the price if a total or its rate shows it", () => {
  assertReads(withLines("Qty,Price,VAT,Net", "1,A,2,12,4,20", "2,B,1,30,5,25"), { tax_included: "=true" });
  assertReads(withLines("Qty,Price,VAT", "1,A,2,11.90,3.80", "2,B,1,59.50,9.50"), { tax_included: "=true" });
  assertReads(withLines("Qty,Price,VAT", "1,A,2,10,3.80", "2,B,1,50,9.50"), { tax_included: null });
});

Deno.test("a lone total that may hold its tax asks, until either setting", () => {
  const lines = withLines("Qty,Total,Tax", "1,A,1,108.25,8.25", "2,B,1,53.17,3.17");
  assertReads(lines, { line_total: "Total", tax_included: "=true", asks: ["tax_included"] });
  assertReads(lines, { line_total: "Total", tax_included: null }, { tax_included: false });
});

Deno.test("without quantities each row is one unit, and asks until a setting", () => {
  const lines = withLines("Price", "1,A,4.50");
  assertReads(lines, { quantity: "=1", asks: ["columns.quantity"] });
  assertReads(lines, { quantity: "=1" }, { columns: { quantity: null } });
  assertReads(withLines("Price,Total", "1,A,4.50,13.50", "2,B,2.25,4.50"), {
    unit_price: null,
    line_total: "Total",
    asks: ["columns.quantity"],
  });
});

Deno.test("a number is no charge or quantity just because its header has such a word", () => {
  assertReads(withLines("Price,Late Delivery Risk,Tax Class,shipped_at", "1,A,4.50,1,2,"), {
    shipping: null,
    order_shipping: null,
    tax: null,
    quantity: "=1",
    asks: ["columns.quantity"],
  });
});

Deno.test("returns that have a negative total of their own do not come off twice", () => {
  assertReads(
    withLines("Qty,Gross Sales,Discounts,Returns,Net Sales", "1,A,2,20,-2,0,18", "2,A,-1,0,0,-9,-9"),
    {
      line_total: "Net Sales",
      line_gross: null,
      line_refund: null,
      order_refund: null,
    },
  );
});

Deno.test("a header can give the currency", () => {
  assertReads(withLines("Qty,Price (EUR)", "1,A,1,4.50"), { unit_price: "Price (EUR)", currency: "=EUR" });
});

Deno.test("a net total that is already less the returns does not lose them again", () => {
  const headers = "Qty,Gross Sales,Returns,Net Sales,Tax,Total Sales";
  assertReads(withLines(headers, "1,A,3,90,-30,60,6,66", "2,B,4,200,0,200,20,220"), {
    line_total: "Net Sales",
    line_refund: null,
    order_refund: null,
  });
});

Deno.test("a list price is the price where there is no other amount", () => {
  assertReads(withLines("Qty,List Price,Discount %", "1,A,2,9.50,10"), { unit_price: "List Price" });
  assertReads(withLines("Qty,List Price", "1,A,2,9.50"), {
    unit_price: "List Price",
    asks: ["columns.unit_price"],
  });
});

Deno.test("what was paid by gift card is not the line's total", () => {
  assertReads(withLines("Qty,Price,Gift Card Amount", "1,A,1,40,10", "2,B,1,20,0"), { line_total: null });
});

Deno.test("a column may say on which rows the price holds the tax", () => {
  const { reading } = inferred(withLines("Qty,Price,Tax Included,Tax", "1,A,1,120,Yes,20", "2,B,1,50,No,10"));
  assert.deepEqual(reading.values.tax_included.map(({ value, when }) => [value, when[0].header]), [[
    "true",
    4,
  ]]);
});

Deno.test("a price that bears the same share of tax whatever the quantity asks", () => {
  assertReads(withLines("Qty,Price,Tax", "1,A,1,40,3.30", "2,B,3,60,4.95"), { asks: ["columns.line_total"] });
});
