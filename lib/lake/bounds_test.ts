import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { raw } from "../engine/sql.ts";
import { encodeBound, filesWith, filesWithNull } from "./bounds.ts";
import { MONEY } from "./columns.ts";
import { fruit, rowsOf, TestLake } from "../../testing/lake.ts";

const hex = (bytes) => bytes && Buffer.from(bytes).toString("hex");

/** Iceberg's single-value forms: little-endian numbers, UTF-8, and decimals unscaled, big-endian and shortest. */
const FORMS = [
  ["boolean", "false", "00"],
  ["boolean", "true", "01"],
  ["int", "20260601", "f9263501"],
  ["int", "-2", "feffffff"],
  ["long", "9007199254740993", "0100000000002000"],
  ["date", "2017-11-16", "4e440000"],
  ["date", "1969-12-31", "ffffffff"],
  ["timestamp", "1970-01-01 00:00:01.000001", "41420f0000000000"],
  ["timestamp", "1969-12-31 23:59:59.999999", "ffffffffffffffff"],
  ["string", "", ""],
  ["string", "Zoë", "5a6fc3ab"],
  ["decimal(9,2)", "14.20", "058c"],
  [MONEY, "0.0000", "00"],
  [MONEY, "0.0127", "7f"],
  [MONEY, "0.0128", "0080"],
  [MONEY, "-0.0128", "80"],
  [MONEY, "-0.0129", "ff7f"],
  [MONEY, "99999999999999.9999", "0de0b6b3a763ffff"],
];

Deno.test("bounds have the byte forms of the Iceberg spec", () => {
  assert.deepEqual(FORMS.map(([type, value]) => [type, value, hex(encodeBound(type, value))]), FORMS);
});

Deno.test("those forms come through the engine's statistics and the manifest", async () => {
  await using lake = await TestLake.create();
  const columns = Object.fromEntries(FORMS.map(([type], at) => [`c${at}`, { type, description: "" }]));
  const values = FORMS.map(([, value], at) => `'${value}' as c${at}`);
  await lake.append({ name: "silver.forms", columns }, raw(`select ${values}`));
  const { fields, files: [file] } = await (await lake.open()).table("silver.forms");
  for (const bounds of [file.lower, file.upper]) {
    assert.deepEqual(fields.map(({ id }) => hex(bounds.get(id))), FORMS.map(([, , form]) => form));
  }
});

Deno.test("a search of two files, of two and of three rows", async (t) => {
  await using lake = await TestLake.create();
  const long = "z".repeat(300);
  for (const rows of ["(1, 'apple'), (5, 'fig')", `(6, 'pear'), (7, null), (9, '${long}')`]) {
    await lake.append(fruit, rowsOf(rows));
  }
  const table = await (await lake.open()).table(fruit.name);
  const sizes = (column, value) => filesWith(table, column, [value]).map(({ rows }) => rows);

  await t.step("it skips a file whose bounds exclude the number", () => {
    assert.deepEqual(sizes("id", 0), []);
    assert.deepEqual(sizes("id", 1), [2]);
    assert.deepEqual(sizes("id", 5), [2]);
    assert.deepEqual(sizes("id", 6), [3]);
    assert.deepEqual(sizes("id", 9), [3]);
    assert.deepEqual(sizes("id", 10), []);
  });

  await t.step("it skips a file whose bounds exclude the text", () => {
    assert.deepEqual(sizes("name", "fig"), [2]);
    assert.deepEqual(sizes("name", "kiwi"), []);
  });

  await t.step("it never skips a file whose text was too long for a bound", () => {
    assert.deepEqual(sizes("name", long), [3]);
  });

  await t.step("a search for null skips the files that have none", () => {
    assert.deepEqual(filesWithNull(table, "id"), []);
    assert.deepEqual(filesWithNull(table, "name").map(({ rows }) => rows), [3]);
  });
});
