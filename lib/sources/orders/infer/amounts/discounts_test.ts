import { assertReads, withLines } from "../../../../../testing/inferred.ts";

Deno.test("the total shows which way a discount is meant", () => {
  const forms = {
    discount: ["1,A,2,40,5,75", "2,B,3,10,2,28"],
    unit_discount: ["1,A,2,40,5,70", "2,B,3,10,2,24"],
    discount_percent: ["1,A,2,40,5,76", "2,B,3,10,2,29.40"],
    discount_fraction: ["1,A,2,40,0.5,40", "2,B,3,10,0.2,24"],
    order_discount: ["1,A,2,40,5,105", "1,B,3,10,5,105"],
  };
  for (const [form, rows] of Object.entries(forms)) {
    assertReads(withLines("Qty,Price,Discount,Total", ...rows), { [form]: "Discount", total_counts: null });
  }
});

Deno.test("one discounted row among hundreds decides", () => {
  const plain = Array.from({ length: 700 }, (_, at) => `${at},A,2,40,0,80`);
  assertReads(withLines("Qty,Price,Discount,Total", ...plain, "701,A,2,40,0.25,60"), {
    discount_fraction: "Discount",
    line_total: "Total",
  });
});

Deno.test("a bare discount below 1 is a fraction, and asks until either setting", () => {
  const lines = withLines("Qty,Price,Discount", "1,A,2,40,0.15", "2,B,1,10,0");
  assertReads(lines, { discount_fraction: "Discount", asks: ["columns.discount_fraction"] });
  assertReads(lines, { discount_fraction: "Discount" }, { columns: { discount_fraction: "Discount" } });
  assertReads(lines, { discount: "Discount", discount_fraction: null }, {
    columns: { discount: "Discount" },
  });
  assertReads(lines, { discount: null, discount_fraction: null }, { columns: { discount: null } });
});

Deno.test("a discount of bare whole numbers asks, and is a percentage if it exceeds a line", () => {
  assertReads(withLines("Qty,Price,Discount", "1,A,2,40,10"), {
    discount: "Discount",
    asks: ["columns.discount"],
  });
  assertReads(withLines("Qty,Price,Discount", "1,A,2,4,10"), {
    discount_percent: "Discount",
    asks: ["columns.discount_percent"],
  });
});

Deno.test("cents, a sign or the header settle a discount without a total", () => {
  assertReads(withLines("Qty,Price,Discount", "1,A,2,40,10.00"), { discount: "Discount" });
  assertReads(withLines("Qty,Price,Discount", "1,A,2,40,$0.50"), { discount: "Discount" });
  assertReads(withLines("Qty,Price,Discount", "1,A,2,40,10%"), {
    discount_percent: "Discount",
    discount: null,
  });
  assertReads(withLines("Qty,Price,Discount Amount", "1,A,2,40,10"), { discount: "Discount Amount" });
  assertReads(withLines("Qty,Price,discountRate", "1,A,2,40,0.1"), { discount_fraction: "discountRate" });
  assertReads(withLines("Qty,Price,Discount Applied,Discount Code", "1,A,2,40,Yes,10"), { discount: null });
});

Deno.test("the same discount on an order's different lines asks whose it is", () => {
  const rows = [1, 2, 3].flatMap((order) => [`${order},A,1,40,${order}.50`, `${order},B,2,15,${order}.50`]);
  assertReads(withLines("Qty,Price,Discount Amount", ...rows), {
    order_discount: "Discount Amount",
    asks: ["columns.order_discount"],
  });
});

Deno.test("a product's steady price shows whether a lone total has the discount off", () => {
  const lines = (...totals) =>
    withLines(
      "Qty,Discount,Sales",
      `1,A,2,0,${totals[0]}`,
      `2,A,1,0.2,${totals[1]}`,
      `3,A,3,0.5,${totals[2]}`,
    );
  assertReads(lines(100, 40, 75), { discount_fraction: "Discount", line_total: "Sales" });
  assertReads(lines(100, 50, 150), {
    line_gross: "Sales",
    line_total: null,
    asks: ["columns.discount_fraction"],
  });
});

Deno.test("a column of discount types says which rows hold a percentage", () => {
  assertReads(
    withLines("Qty,Price,Discount Type,Discount Value", "1,A,1,40,percent,10", "2,B,1,20,fixed,5"),
    {
      discount: "Discount Value",
      discount_percent: "Discount Value",
    },
  );
});

Deno.test("two amounts off a line are added up, and beside a percentage only its total counts", () => {
  const headers = "Qty,SKU Unit Price,SKU Seller Discount,SKU Platform Discount,SKU Subtotal After Discount";
  assertReads(withLines(headers, "1,A,2,40,5,2,73", "1,B,1,20,0,3,17"), {
    line_total: "SKU Subtotal After Discount",
    unit_price: "SKU Unit Price",
  });
  assertReads(withLines("Qty,Price,Discount %,Coupon Amount,Total", "1,A,2,40,10,2,70", "2,B,1,20,25,3,12"), {
    line_total: "Total",
    unit_price: null,
  });
});

Deno.test("a second discount that is not taken off asks", () => {
  assertReads(withLines("Qty,Price,Item Discount,Coupon Amount", "1,A,1,40,2.50,0", "1,B,1,20,0,4.50"), {
    discount: "Item Discount",
    asks: ["columns.discount"],
  });
});

Deno.test("fractions stay fractions beside a stray value, and are clear if no amount could be so small", () => {
  const rows = Array.from({ length: 20 }, (_, at) => `${at},P${at},2,${60 + at},0.${11 + at}`);
  assertReads(withLines("Qty,Price,Discount", ...rows, "20,Q,3,70,1.4"), { discount_fraction: "Discount" });
});

Deno.test("a discount that exceeds its line is a percentage, also with decimals", () => {
  assertReads(withLines("Qty,Price,Discount", "1,A,1,4,12.5", "2,B,3,10,7.25"), {
    discount_percent: "Discount",
    asks: ["columns.discount_percent"],
  });
});

Deno.test("a lone total is before a discount that is a whole percentage of it, and asks", () => {
  const before = withLines("Qty,Total,Discount", "1,A,1,24.50,2.45", "2,B,1,61.20,9.18", "3,C,1,83,8.30");
  assertReads(before, { line_gross: "Total", asks: ["columns.line_gross"] });
  const after = withLines("Qty,Total,Discount", "1,A,1,22.05,2.45", "2,B,1,52.02,9.18", "3,C,1,74.70,8.30");
  assertReads(after, { line_total: "Total" });
});
