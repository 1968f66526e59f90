import assert from "node:assert/strict";
import { scanTable } from "./scan.ts";

const EMPTY = {
  name: "silver.orders",
  files: [],
  fields: [
    { name: "status", type: "string" },
    { name: "is_paid", type: "boolean" },
    { name: "ordered_at", type: "timestamp" },
    { name: "discount", type: "decimal(18,4)" },
  ],
};

Deno.test("a table without files is an empty frame with typed columns", () => {
  const frame = scanTable(EMPTY, ["status", "is_paid", "ordered_at", "discount"]).collectSync();
  assert.equal(frame.height, 0);
  assert.deepEqual(frame.dtypes.map(({ variant }) => variant), ["String", "Bool", "Datetime", "Decimal"]);
});

Deno.test("a column that the table lacks is named", () => {
  assert.throws(() => scanTable(EMPTY, ["total"]), /Expected the column total in silver\.orders/);
});
