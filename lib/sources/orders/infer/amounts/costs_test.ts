import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

Deno.test("a lone cost beside a tax is what the buyer paid, and so is the cost of shipping", () => {
  const lines = withLines("Qty,Item Cost,Shipping Cost,Tax", "1,A,1,10,4,0.80", "1,B,2,20,3,3.20");
  assertReads(lines, { unit_price: "Item Cost", shipping: "Shipping Cost" });
  assertReads(lines, { shipping: "Shipping Cost" }, { columns: { unit_price: "Item Cost" } });
});

Deno.test("a cost is the seller's beside a price, and is not guessed at without a tax", () => {
  const lines = withLines("Qty,Item Cost,Price,Shipping Cost,Tax", "1,A,1,6,10,4,0.80");
  assertReads(lines, { unit_price: "Price", shipping: null, order_shipping: null });
  assert.throws(() => inferred(withLines("Qty,Item Cost", "1,A,1,6.50")), /likeliest is "Item Cost"/);
});
