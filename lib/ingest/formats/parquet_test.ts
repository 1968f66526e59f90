import assert from "node:assert/strict";
import { ingestStage } from "../../pipeline/stages.ts";
import { TestShop } from "../../../testing/shop.ts";
import { TillhouseError } from "../../workspace/errors.ts";
import { Refusal } from "../refusal.ts";
import { refuseOnDamage } from "./damage.ts";
import { TestReader } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

Deno.test("every Parquet type becomes faithful text", async () => {
  const cases = [
    ["123456789012345678", "123456789012345678"],
    ["99999999999999.9999", "99999999999999.9999"],
    ["0.1::float", "0.1"],
    ["17850::double", "17850.0"],
    ["-1.5e-7", "-0.00000015"],
    ["1.25e21", "1250000000000000000000"],
    ["date '2026-03-04'", "2026-03-04"],
    ["timestamp '2026-03-04 10:00:00.25'", "2026-03-04 10:00:00.25"],
    ["timestamptz '2026-03-04 10:00:00+02'", "2026-03-04 08:00:00+00"],
    ["[{'key': 'é', 'n': 2}]", '[{"key":"é","n":2}]'],
    ["map {'a': 1}", '{"a":1}'],
    ["encode('Café')", "Café"],
    ["true", "true"],
    ["''", null],
  ];
  // The first column has the name that the reader gives to the row number.
  const columns = cases.map(([value], at) => at === 0 ? `${value} as _row` : `${value} as v${at}`);
  const file = await reader.parquet(`select ${columns}`);
  const { values, nativeNumbers } = await reader.read(file);
  assert.deepEqual(values, [cases.map(([, text]) => text)]);
  assert.deepEqual(nativeNumbers, [0, 1, 2, 3, 4, 5]);
});

Deno.test("a Parquet file of no rows has its headers", async () => {
  const { headers, values } = await reader.read(await reader.parquet("select 1 as id where false"));
  assert.deepEqual(headers, ["id"]);
  assert.deepEqual(values, []);
});

Deno.test("damage that shows only while loading refuses the file, and the others load", async () => {
  const whole = await reader.parquet("select range as branch_id, 'Leeds' as location from range(500)");
  using shop = new TestShop();
  shop.drop({
    "retail/branches1.parquet": whole.slice().fill(255, 6, 200),
    "retail/branches2.parquet": whole,
  });
  const { arrived } = await ingestStage(await shop.session());
  assert.deepEqual(arrived.map(({ status, rows_read }) => [status, rows_read]), [
    ["refused", 0],
    ["loaded", 500],
  ]);
  assert.match(arrived[0].message, /damaged or incomplete Parquet file/);
});

Deno.test("a damaged footer leaves the engine fit for the next file", async () => {
  const whole = await reader.parquet("select range as id, 'Mug' as name, [1.5] as price from range(9)");
  for (let at = whole.length - 120; at < whole.length - 80; at++) {
    await reader.read(whole.with(at, 255)).catch((error) => assert.ok(error instanceof Refusal, error));
  }
  assert.equal((await reader.read(whole)).values.length, 9);
});

Deno.test("a failing machine is not blamed on the file", async () => {
  const messages = ["IO Error: Could not write file: No space left on device", "Out of Memory Error: 2 GiB"];
  for (const message of messages) {
    const failure = new TillhouseError(message);
    await assert.rejects(refuseOnDamage("Parquet", Promise.reject(failure)), (error) => error === failure);
  }
});
