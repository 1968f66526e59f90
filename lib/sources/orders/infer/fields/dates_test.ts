import { assertReads } from "../../../../../testing/inferred.ts";

Deno.test("a date in three columns gives way to a whole date", () => {
  const lines = (
    header,
    value,
  ) => [`Order,Year,Month,Day,SKU,Qty,Price,${header}`, `1,2026,3,14,A,1,5,${value}`];
  assertReads(lines("Aisle", "B"), { sold_at: "Year", lacks_date: null });
  assertReads(lines("When", "2026-03-14"), { sold_at: "When" });
  assertReads(lines("Aisle", "B"), { sold_at: null }, { columns: { sold_at: null } });
});

Deno.test("days that may be those of the week ask", () => {
  const rows = Array.from({ length: 14 }, (_, at) => `${at},2026,${1 + at % 2},${1 + at % 7},A,1,5`);
  const lines = ["Order,Year,Month,Day,SKU,Qty,Price", ...rows];
  assertReads(lines, { asks: ["columns.sold_at"] });
  assertReads(lines, { sold_at: "Year" }, { columns: { sold_at: "Day" } });
});

Deno.test("a date of shipment stands in where lines name their buyers, and other lines wait for their orders", () => {
  const lines = (header) => [`Order,Ship Date,SKU,Qty,Price,${header}`, "1,2026-03-14,A,1,5,Kim"];
  assertReads(lines("Customer"), { sold_at: "Ship Date", asks: ["columns.sold_at"] });
  assertReads(lines("Customer"), { sold_at: "Ship Date" }, { columns: { sold_at: "Ship Date" } });
  assertReads(lines("Customer"), { lacks_date: "=true" }, { columns: { sold_at: null } });
  assertReads(lines("Packer"), { lacks_date: "=true" });
});
