import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../testing/inferred.ts";

const meaningsOf = (lines) => inferred(lines).reading.values.status_meaning ?? [];
const meaningOf = (lines, text) => meaningsOf(lines).find(({ when }) => when[0].oneOf?.includes(text))?.value;

Deno.test("of the stages of a return, only those that grant it count", () => {
  const lines = withLines("Qty,Price,Return Status", "1,A,1,5,Approved", "2,A,1,5,Rejected", "3,A,1,5,");
  assert.deepEqual([meaningOf(lines, "approved"), meaningOf(lines, "rejected")], ["refunded", undefined]);
  const ofOrders = withLines("Qty,Price,Return Status", "1,A,1,5,Returned", "2,A,1,5,Completed");
  assert.deepEqual([meaningOf(ofOrders, "returned"), meaningOf(ofOrders, "completed")], [
    "refunded",
    undefined,
  ]);
});

Deno.test("a column that says cancelled is a status, unless it is about something else", () => {
  const rows = ["1,A,1,5,Cancelled", "2,A,1,5,Open"];
  assertReads(withLines("Qty,Price,Outcome", ...rows), { payment_status: "Outcome" });
  assertReads(withLines("Qty,Price,Subscription", ...rows), { payment_status: null });
});

Deno.test("a date of return marks its row, unless the file says how much came back", () => {
  const rows = ["1,A,2,5,2026-03-20,1", "2,A,1,5,,"];
  assert.deepEqual(meaningsOf(withLines("Qty,Price,Return Date", ...rows)).map(({ value }) => value), [
    "refunded",
  ]);
  assert.deepEqual(meaningsOf(withLines("Qty,Price,Return Date,Qty Returned", ...rows)), []);
});

Deno.test("a returned row that repeats a sale of another day is its return", () => {
  const sale = ["Order,Date,SKU,Qty,Price,Status", "1,2026-03-14,A,1,5,Completed"];
  assert.equal(meaningOf([...sale, "1,2026-03-20,A,1,5,Returned"], "Returned"), "return");
  assert.equal(meaningOf([...sale, "1,2026-03-14,A,1,5,Returned"], "Returned"), undefined);
  assert.equal(meaningOf([...sale, "2,2026-03-20,A,1,5,Returned"], "Returned"), undefined);
});

Deno.test("cancelled rows that are all negative ask whether they undo sales", () => {
  const lines = withLines("Qty,Price,Status", "1,A,1,5,Paid", "2,A,-1,5,Cancelled");
  assertReads(lines, { asks: ["statuses"] });
  assertReads(lines, {}, { statuses: { cancelled: "return" } });
});

Deno.test("a row for an order's sum is no product", () => {
  const ignored = (...rows) =>
    inferred(["Order,Date,Product,Qty,Price,Amount", "1,2026-03-14,Mug,2,5,10", ...rows])
      .reading.values.row_type.slice(1).flatMap(({ when }) => when[0].oneOf);
  assert.deepEqual(ignored("1,2026-03-14,Subtotal,2,,10", "1,2026-03-14,Total,,,10"), ["Subtotal", "Total"]);
  assert.deepEqual(ignored("1,2026-03-14,Total,1,3,3"), []);
});
