import { assertReads, withLines } from "../../../../../testing/inferred.ts";

Deno.test("a total beside negative fees may be the payout, and asks", () => {
  const lines = withLines("Qty,Fees,Total", "1,A,1,-3.00,17.00", "2,B,1,-4.50,25.50");
  assertReads(lines, { line_total: "Total", asks: ["columns.line_total"] });
  assertReads(lines, { line_total: "Total" }, { columns: { line_total: "Total" } });
});

Deno.test("a total that is seen to be before the fees does not ask", () => {
  assertReads(withLines("Qty,Total,Fees,Net", "1,A,1,20.00,-3.00,17.00", "2,B,1,30.00,-4.50,25.50"), {
    line_total: "Total",
  });
});

Deno.test("negative rows beside a balance may be withdrawals, and ask", () => {
  const lines = withLines("Qty,Importe,Saldo", "1,A,1,20.00,20.00", "2,B,,-15.00,5.00");
  assertReads(lines, { asks: ["rows"] });
  assertReads(lines, {}, { rows: "sales" });
  assertReads(withLines("Qty,Importe,Saldo", "1,A,1,20.00,20.00", "2,A,-1,-20.00,0"), {});
});

Deno.test("the tax on a discount is no discount", () => {
  assertReads(
    withLines("Qty,Price,Promotions,Tax on promotions", "1,A,1,30.00,-5.00,-1.00", "2,B,1,9,0,-2"),
    {
      discount: "Promotions",
      tax: null,
    },
  );
});
