import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

Deno.test("a column that may change the figure, but is not read, asks until a setting says", () => {
  const cases = {
    refunded_quantity: [withLines("Qty,Qty Cancelled,Price", "1,A,3,1,5"), "Qty Cancelled"],
    unit_price: [withLines("Qty,Price,Sale Price", "1,A,2,10,8", "2,B,1,30,"), "Price"],
    tax_rate: [withLines("Qty,Price incl. VAT,VAT Rate,Order Discount", "1,A,2,12,20%,3.50"), null],
    order_refund: [withLines("Qty,Price,Goodwill refund", "1,A,2,12,3.50"), "Goodwill refund"],
    discount: [withLines("Qty,Price,Total Discounts", "1,A,1,20,'-5'", "2,B,1,18,0"), null],
  };
  for (const [name, [lines, header]] of Object.entries(cases)) {
    assertReads(lines, { asks: [`columns.${name}`] });
    assertReads(lines, {}, { columns: { [name]: header } });
  }
});

Deno.test("several currencies under an unusual header ask, unless the amount's header names its own", () => {
  const lines = (headers) => withLines(`Qty,${headers}`, "1,A,1,1500,JPY", "2,B,1,18,EUR");
  assertReads(lines("Price,Local Currency"), { currency: null, asks: ["columns.currency"] });
  assertReads(lines("Price,Local Currency"), {}, { columns: { currency: null } });
  assertReads(lines("Price,Transaction Currency"), { currency: "Transaction Currency" });
  assert.equal(inferred(lines("Price (USD),Transaction Currency")).reading.columns.currency, undefined);
});

Deno.test("a column of discount codes raises no question", () => {
  assertReads(withLines("Qty,Price,Discount", "1,A,1,20,SAVE10", "2,B,1,18,"), { asks: [] });
});
