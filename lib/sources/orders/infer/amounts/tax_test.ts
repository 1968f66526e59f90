import { assertReads, withLines } from "../../../../../testing/inferred.ts";

Deno.test("net sales hold the tax if no more than they were collected", () => {
  const headers = "Receipt number,Date,Gross sales,Discounts,Net sales,Taxes,Total collected";
  const asks = ["columns.quantity"];
  assertReads([headers, "1,2026-03-14,72,12,60,10,60"], { tax_included: "=true", asks });
  assertReads([headers, "1,2026-03-14,72,12,60,10,70"], { tax_included: null, asks });
});

Deno.test("net sales hold the tax if only that gives it a usual rate", () => {
  const lines = (...rows) => withLines("Qty,Net sales,Taxes", ...rows);
  assertReads(lines("1,A,1,11.90,1.90", "2,B,1,47.60,7.60", "3,C,1,119,19"), { tax_included: "=true" });
  assertReads(lines("1,A,1,10,1.90", "2,B,1,40,7.60", "3,C,1,100,19"), { tax_included: null });
});

Deno.test("a sales tax of 8.25% on top is not taken for 9% inside", () => {
  assertReads(withLines("Qty,Price,Tax", "1,A,1,20,1.65", "2,B,2,15,2.48", "3,C,1,45,3.71"), {
    tax_included: null,
  });
});

Deno.test("a lone total beside a rate of tax asks, and a net amount never loses it", () => {
  const lines = withLines("Qty,Total,VAT Rate", "1,A,2,24,20%");
  assertReads(lines, { tax: null, asks: ["tax_included"] });
  assertReads(lines, { tax: "VAT Rate" }, { tax_included: true });
  assertReads(lines, { tax: null }, { tax_included: false });
  assertReads(withLines("Qty,Net Amount,VAT Rate", "1,A,2,24,20%"), { tax: null }, { tax_included: true });
});

Deno.test("tax stays in a price that only some rows have, and asks", () => {
  const lines = withLines(
    "Qty,Price incl. VAT,Sale Price incl. VAT,VAT Rate",
    "1,A,1,24,12,20%",
    "2,B,1,36,,20%",
  );
  assertReads(lines, { tax: null, asks: ["columns.tax_rate"] });
});

Deno.test("a tax that the file adds up itself is read in place of its parts", () => {
  assertReads(withLines("Qty,Price,CGST,SGST,Tax,Total", "1,A,2,50,9,9,18,118", "2,B,1,40,1,1,2,42"), {
    tax: "Tax",
    line_total_charged: "Total",
  });
});

Deno.test("a fifth of net sales may be 20% on top or 25% inside, and asks unless a total shows which", () => {
  const rows = ["1,A,1,125,25,150", "2,B,1,90,18,108"];
  assertReads(withLines("Qty,Net sales,Taxes", ...rows), { tax_included: null, asks: ["tax_included"] });
  assertReads(withLines("Qty,Net sales,Taxes", ...rows), {}, { tax_included: true });
  assertReads(withLines("Qty,Net sales,Taxes,Total", ...rows), { tax_included: null });
  assertReads(withLines("Qty,Net,VAT", ...rows), { tax_included: null });
});

Deno.test("a line's tax that is also on its shipping asks", () => {
  const lines = (...taxes) =>
    withLines("Qty,Price incl. VAT,Shipping,VAT", `1,A,1,120,12,${taxes[0]}`, `2,B,1,36,6,${taxes[1]}`);
  assertReads(lines(22, 7), { tax_included: "=true", asks: ["tax_included"] });
  assertReads(lines(20, 6), { tax_included: "=true" });
});

Deno.test("a till's net sales ask if the tax has a usual rate both on top and inside", () => {
  assertReads(withLines("Qty,Net sales,Taxes", "1,A,1,4.40,0.24"), { asks: ["tax_included"] });
});
