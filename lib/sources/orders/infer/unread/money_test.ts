import { assertReads, withLines } from "../../../../../testing/inferred.ts";

const orders = (headers, ...rows) => [
  `Order,Date,Qty,${headers}`,
  ...rows.map((row, at) => `${at + 1},2026-03-14,1,${row}`),
];

Deno.test("money that only some lines have asks under any header, and is not their total", () => {
  for (const header of ["Voucher", "Savings", "Credit Amount"]) {
    const lines = withLines(`Qty,Price,${header}`, "1,A,1,20,0", "2,B,1,18.50,18.50", "3,A,2,20,0");
    assertReads(lines, { line_total: null, asks: ["columns.discount"] });
    assertReads(lines, { line_total: null }, { columns: { discount: null } });
    assertReads(lines, { discount: header }, { columns: { discount: header } });
  }
  assertReads(withLines("Qty,Price,Temperature", "1,A,1,20,3.5", "2,B,1,18,2.5"), {});
});

Deno.test("a net total that shows a tax which no column states asks", () => {
  const lines = [
    "Order,Date,Position price,Shipping,Amount total,Amount net",
    "1,2026-03-14,11.90,5.95,17.85,15.00",
    "2,2026-03-14,22.60,0,22.60,20.00",
    "3,2026-03-14,59.50,5.95,65.45,55.00",
  ];
  const columns = { quantity: null };
  assertReads(lines, { asks: ["columns.line_total_charged"] }, { columns });
  assertReads(lines, {}, { columns: { ...columns, line_total_charged: "Amount total" } });
});

Deno.test("an order price that each line repeats is the order's total", () => {
  const lines = (second) => withLines("Qty,Order Price", "1,A,1,38", `1,B,1,${second}`, "2,A,1,20");
  assertReads(lines(38), { unit_price: null, order_total: "Order Price" });
  assertReads(lines(18), { unit_price: "Order Price" });
});

Deno.test("an order's total that equals its payments does not lose the discount again", () => {
  const lines = orders("Discount,Order Total,Payments Total", "-2.50,22.50,22.50", "0,18,18", "0,31,31");
  assertReads(lines, { line_gross: null });
});

Deno.test("a total below the subtotal and its charges asks, though most orders add up", () => {
  const rows = Array.from({ length: 12 }, (_, at) => `${20 + at},4.90,${24 + at}.90`);
  assertReads(orders("Subtotal,Shipping,Order Total", ...rows), {});
  assertReads(orders("Subtotal,Shipping,Order Total", ...rows, "30,4.90,31.90"), {
    asks: ["columns.line_total"],
  });
});

Deno.test("a line's refund that holds tax gives way to the returned units, and asks without them", () => {
  const lines = (units) =>
    withLines(`Qty,Price,Tax,Refund Amount,${units}`, "1,A,1,20,2,22,1", "1,B,1,10,1,11,1", "2,A,1,20,2,0,0");
  assertReads(lines("Returned Quantity"), { line_refund: null, refunded_quantity: "Returned Quantity" });
  assertReads(lines("Aisle"), { line_refund: "Refund Amount", asks: ["columns.line_refund"] });
});

Deno.test("a wholesale price asks only where the buyers may be retailers", () => {
  const lines = (buyer) => withLines(`${buyer},Qty,Wholesale Price,Retail Price`, "1,A,Nook,6,10,20");
  assertReads(lines("Retailer Name"), { asks: ["columns.unit_price"] });
  assertReads(lines("Retailer Name"), {}, { columns: { unit_price: "Wholesale Price" } });
  assertReads(lines("Customer"), { unit_price: "Retail Price" });
});
