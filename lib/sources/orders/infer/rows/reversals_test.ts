import { assertReads, withLines } from "../../../../../testing/inferred.ts";

Deno.test("negative rows that are cancelled ask, in any language and by any of their numbers", () => {
  const lines = withLines("Menge,Betrag,Status", "1,A,1,9.50,Bezahlt", "2,A,1,-9.50,Storno");
  assertReads(lines, { asks: ["statuses"] });
  assertReads(lines, {}, { statuses: { Storno: "return" } });
});

Deno.test("they ask under a second status too", () => {
  const lines = withLines("Qty,Price,Status,Payment Status", "1,A,1,9,Closed,Paid", "2,A,-1,9,Closed,Voided");
  assertReads(lines, { asks: ["columns.payment_status"] });
  assertReads(lines, { payment_status: null }, { columns: { payment_status: null } });
});

Deno.test("a void that is positive leaves its row out, and a negative one is no status", () => {
  assertReads(withLines("Qty,Price,Action", "1,A,1,9,Sale", "2,A,1,9,Void"), { payment_status: "Action" });
  assertReads(withLines("Qty,Price,Action", "1,A,1,9,Sale", "2,A,-1,9,Void"), { payment_status: null });
});
