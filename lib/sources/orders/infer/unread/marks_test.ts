import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

const marked = (header, ordinary, mark) =>
  withLines(`Qty,Price,${header}`, `1,A,1,20,${ordinary}`, `2,B,1,18,${mark}`, `3,A,2,20,${ordinary}`);

Deno.test("a column that marks rows which still count as sales asks until a setting says", () => {
  const cases = [
    ["Disputed?", "0", "1"],
    ["deleted_at", "", "2026-03-15"],
    ["is_valid", "1", "0"],
    ["is_fraud", "0", "1"],
    ["Transaction Type", "S", "R"],
    ["D/C", "D", "C"],
    ["Outcome", "Success", "Failed"],
    ["Delivery", "Delivered", "Undelivered"],
    ["Delivery Status", "Delivered", "Undelivered"],
    ["Return Type", "", "Courier"],
    ["Returned", "No", "Returned - damaged"],
  ];
  for (const [header, ordinary, mark] of cases) {
    const lines = marked(header, ordinary, mark);
    assertReads(lines, { asks: ["columns.order_status"] });
    assertReads(lines, {}, { columns: { order_status: null } });
    assertReads(lines, { order_status: header }, { columns: { order_status: header } });
  }
});

Deno.test("a mark asks nothing if its rows already come off, or if it tells of no event", () => {
  assertReads(marked("Status,Cancel Type", "Paid,", "Cancelled,Buyer"), {});
  assertReads(marked("Refund Amount,Return Type", "0,", "18,Courier"), {});
  assertReads(marked("Return Status", "", "Rejected"), {});
  assertReads(marked("Return Eligible", "No", "Yes"), {});
  assertReads(marked("Free Cancellation", "No", "Yes"), {});
});

Deno.test("a yes under a cancellation or a chargeback marks the row", () => {
  const meanings = { cancel_flag: "cancelled", Cancellation: "cancelled", Chargeback: "refunded" };
  for (const [header, meaning] of Object.entries(meanings)) {
    const { reading, asks } = inferred(marked(header, "N", "Y"));
    assert.deepEqual([reading.values.status_meaning[0].value, asks], [meaning, []]);
  }
});

Deno.test("codes and cancellations under an unusual header are statuses", () => {
  assertReads(marked("order_status_id", "5", "7"), { order_status: "order_status_id" });
  assertReads(marked("Stage", "Delivered", "Cancelled by customer"), { payment_status: "Stage" });
  assertReads(marked("Vorgang", "Versendet", "Storniert"), { payment_status: "Vorgang" });
});
