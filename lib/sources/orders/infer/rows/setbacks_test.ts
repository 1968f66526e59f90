import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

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

Deno.test("a reason that lists the usual statuses is one, and so is a parcel's return to origin", () => {
  const header = "Qty,Price,Reason for Entry";
  assertReads(withLines(header, "1,A,1,5,DELIVERED", "2,A,1,5,CANCELLED"), {
    payment_status: "Reason for Entry",
  });
  assertReads(withLines(header, "1,A,1,5,Gift", "2,A,1,5,Cancelled"), { payment_status: null });
  assertReads(withLines("Qty,Price,Courier", "1,A,1,5,Delivered", "2,A,1,5,RTO Delivered"), {
    payment_status: "Courier",
  });
});

Deno.test("a reason that only some rows give marks them, unless a status says more", () => {
  const marks = (headers, ...rows) =>
    meaningsOf(withLines(`Qty,Price,${headers}`, ...rows)).map(({ value }) => value);
  assert.deepEqual(marks("Cancellation Reason", "1,A,1,5,Too late", "2,A,1,5,"), ["cancelled"]);
  assert.deepEqual(marks("Return Reason", "1,A,1,5,Broken", "2,A,1,5,Not returned"), ["refunded"]);
  assert.deepEqual(marks("Return Reason", "1,A,1,5,Broken", "2,A,1,5,Too small"), []);
  assert.deepEqual(marks("Return Reason,Status", "1,A,1,5,Broken,Return requested", "2,A,1,5,,Paid"), []);
});

Deno.test("a deleted row and a payment without success are cancelled", () => {
  const flagged = (header) => withLines(`Qty,Price,${header}`, "1,A,1,5,true", "2,A,1,5,false");
  assert.deepEqual(["true", "false"].map((text) => meaningOf(flagged("is_deleted"), text)), [
    "cancelled",
    undefined,
  ]);
  assert.deepEqual(["true", "false"].map((text) => meaningOf(flagged("payment_success"), text)), [
    undefined,
    "cancelled",
  ]);
});

Deno.test("a column whose values are sales, refunds and payouts sorts the rows under any header", () => {
  const lines = withLines("Qty,Amount,Booked as", "1,A,1,50,charge", "2,A,1,-5,refund", "3,A,1,-45,payout");
  const typeOf = (text) =>
    inferred(lines).reading.values.row_type.find(({ when }) => when[0].oneOf.includes(text))?.value;
  assert.deepEqual(["charge", "refund", "payout"].map(typeOf), [undefined, "return", "ignore"]);
});

Deno.test("expenses beside income, and quotes beside invoices, are told apart as statuses", () => {
  for (const [sale, other] of [["Income", "Expense"], ["Invoice", "Quote"]]) {
    const lines = withLines("Qty,Price,Type", `1,A,1,5,${sale}`, `2,A,1,5,${other}`);
    assertReads(lines, { order_status: "Type" });
    assert.deepEqual([meaningOf(lines, sale), meaningOf(lines, other)], ["sale", undefined]);
  }
});

Deno.test("without order numbers, a returned row says nothing of another with the same values", () => {
  const lines = ["Date,SKU,Qty,Price,Courier", "2026-03-14,A,1,5,Returned", "2026-03-14,A,1,5,Delivered"];
  assert.deepEqual(meaningsOf(lines), [{ value: "sale" }]);
});
