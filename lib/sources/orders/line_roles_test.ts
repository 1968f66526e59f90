import assert from "node:assert/strict";
import { TestReader } from "../../../testing/read_files.ts";
import { KNOWN_HEADERS } from "./infer/mod.ts";
import { lineRoleOf } from "./line_roles.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

const read = (content, options = {}) =>
  reader.read(content, options, {
    knownHeaders: new Set(KNOWN_HEADERS),
    lineRoleOf: (header) => lineRoleOf(header, options),
  });

const ORDERS = [
  { order: 1, date: "2026-03-01", items: [{ sku: "A", qty: 2 }, { sku: "B", qty: 1 }] },
  { order: 2, date: "2026-03-02", items: [] },
  { order: 3, date: "2026-03-03", items: [{ sku: "A", qty: 5 }] },
];

Deno.test("each nested line is a row with its order's fields, in every shape of JSON", async () => {
  const files = [
    ORDERS.map((order) => JSON.stringify(order)).join("\r\n"),
    JSON.stringify(ORDERS),
    JSON.stringify({ created_at: "2026-04-01", orders: ORDERS }, null, 2),
  ];
  for (const file of files) {
    const { headers, values, lines } = await read(file);
    assert.deepEqual(headers, ["order", "date", "items.sku", "items.qty"]);
    assert.deepEqual(values, [
      ["1", "2026-03-01", "A", "2"],
      ["1", "2026-03-01", "B", "1"],
      ["2", "2026-03-02", null, null],
      ["3", "2026-03-03", "A", "5"],
    ]);
    assert.deepEqual(lines, file.includes("orders") ? [4, 5, 18, 23] : [1, 2, 3, 4]);
  }
});

Deno.test("a file of one order keeps the order's fields", async () => {
  const { values } = await read(JSON.stringify(ORDERS[0], null, 2));
  assert.deepEqual(values, [["1", "2026-03-01", "A", "2"], ["1", "2026-03-01", "B", "1"]]);
});

Deno.test("numbers keep their digits, and a broken record stays one row", async () => {
  const { values, problems, nativeNumbers } = await read(
    '{"id":123456789012345678,"cart":{"lines":[{"name":"Tea","price":1.10}]}}\n{"id":2,"cart":{"li',
  );
  assert.deepEqual(values[0], ["123456789012345678", "Tea", "1.10"]);
  assert.deepEqual(nativeNumbers, [0, 2]);
  assert.deepEqual(problems, [[2, "invalid_json", '{"id":2,"cart":{"li']]);
});

Deno.test("a NaN or a last comma, which the engine takes, hides no line", async () => {
  const { values } = await read(
    '[{"id":1,"note":NaN,"items":[{"sku":"nan,]","qty":1},{"sku":"B","qty":2},]}]',
  );
  assert.deepEqual(values, [["1", "NaN", "nan,]", "1"], ["1", "NaN", "B", "2"]]);
});

Deno.test("taxes, shipping and refunds are not taken for the lines", async () => {
  const { headers } = await read(JSON.stringify([{
    total_quantity: 1,
    tax_lines: [{ title: "VAT", price: 1 }],
    refunded_items: [{ sku: "A", quantity: 1, price: 5 }],
    line_items: [{ sku: "A", quantity: 1, price: 5 }],
  }]));
  assert.deepEqual(headers.filter((header) => header.endsWith(".sku")), ["line_items.sku"]);
});

Deno.test("a record stays whole if it is a line itself, or has no list of lines", async () => {
  const options = [{ name: "Oat milk", quantity: 1, price: 0.5 }, { name: "Syrup", quantity: 1, price: 0.3 }];
  const rowsOf = async (record, settings) => (await read(JSON.stringify([record]), settings)).values.length;
  assert.equal(await rowsOf({ sku: "A", qty: 1, options }), 1);
  assert.equal(await rowsOf({ sku: "A", cups: 1, options }, { columns: { quantity: "cups" } }), 1);
  assert.equal(await rowsOf({ total: 9, instalments: [{ amount: 4 }, { amount: 5 }] }), 1);
  assert.equal((await reader.read(JSON.stringify(ORDERS))).values.length, 3);
});

Deno.test("two lists that could each be the lines are refused", async () => {
  const line = { sku: "A", qty: 1, price: 5 };
  await assert.rejects(read(JSON.stringify([{ food: [line], drinks: [line] }])), /in "food" or "drinks"/);
});
