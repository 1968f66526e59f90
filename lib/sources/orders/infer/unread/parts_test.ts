import assert from "node:assert/strict";
import { assertReads, inferred, withLines } from "../../../../../testing/inferred.ts";

const tickets = (headers, first, second) =>
  withLines(`Qty,${headers}`, `1,A,1,21.50,${first}`, `2,B,1,43.00,${second}`);

Deno.test("a lone total asks beside any smaller amount that it may hold, until either answer is given", () => {
  for (const header of ["Ticketer Fees", "Booking fee", "Shipping Cost", "Donation Amount", "Zuschlag"]) {
    const lines = tickets(`Total Paid,${header}`, "1.50", "3.00");
    assertReads(lines, { line_total: "Total Paid", asks: ["columns.line_total"] });
    assertReads(lines, {}, { columns: { line_total: "Total Paid" } });
    assertReads(lines, { fee: header }, { columns: { line_total_charged: "Total Paid", fee: header } });
  }
});

Deno.test("the question offers the fee that the buyer paid, of several", () => {
  const { reading } = inferred(tickets("Total Paid,Ticketer Fees,Fees Paid", "1,1.50", "2,3.00"));
  assert.match(reading.questions[0].question, /columns\.fee to "Fees Paid"/);
});

Deno.test("the seller's own costs, and numbers that are no money, raise no question", () => {
  assertReads(tickets("Total Paid,Commission", "1.50", "3.00"), {});
  assertReads(tickets("Total Paid,Fee,Earnings", "1.50,20.00", "3.00,40.00"), {});
  assertReads(tickets("Total Paid,Booking fee", "0", "0"), {});
  assertReads(tickets("Total Paid,Humidity", "1.5", "3.25"), {});
  assertReads(tickets("Subtotal,Booking fee", "1.50", "3.00"), {});
  assertReads(["Order,Date,Amount,Fee", "1,2026-03-14,20.00,0.88"], {}, { columns: { quantity: null } });
});

Deno.test("a payout does not explain a fee that is named as the buyer's", () => {
  const lines = tickets("Gross sales,Service fee,Earnings", "1.50,20.00", "3.00,40.00");
  assertReads(lines, { asks: ["columns.line_total"] });
});

Deno.test("money beside prices asks if every line has it, and beside a discount too", () => {
  assertReads(tickets("Unit Price,Ahorro", "1.50", "3.00"), { asks: ["columns.discount"] });
  const lines = tickets("Unit Price,Discount Amount,Voucher", "2.50,0", "0,3.00");
  assertReads(lines, { discount: "Discount Amount", asks: ["columns.discount"] });
  assertReads(lines, {}, { columns: { discount: "Discount Amount" } });
});
