import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../testing/inferred.ts";

Deno.test("amounts in cents are refused", () => {
  assert.throws(() => inferred(withLines("Qty,price_cents", "1,A,2,1299")), /hundredths/);
});

Deno.test("a column that may change the figure, but is not read, asks until a setting says", () => {
  const cases = {
    refunded_quantity: [withLines("Qty,Qty Cancelled,Price", "1,A,3,1,5"), "Qty Cancelled"],
    unit_price: [withLines("Qty,Price,Sale Price", "1,A,2,10,8", "2,B,1,30,"), "Price"],
    tax_rate: [withLines("Qty,Price incl. VAT,VAT Rate", "1,A,2,12,20%"), null],
    discount_percent: [["Order,Date,Discount %", "1,2026-03-14,10"], null],
  };
  for (const [name, [lines, header]] of Object.entries(cases)) {
    assertReads(lines, { asks: [`columns.${name}`] });
    assertReads(lines, {}, { columns: { [name]: header } });
  }
});
