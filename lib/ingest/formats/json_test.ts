import assert from "node:assert/strict";
import { jsonRecords } from "./json_records.ts";
import { TestReader } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

Deno.test("a line that is no JSON object is a row with a problem, even the first", async () => {
  const { lines, problems } = await reader.read(
    'id":0}\n{"id":1}\n\n{"id":\n{"id":2}\n[3]\n{"id":4}\n{"id":"\0"}\n{"id":5}',
  );
  assert.deepEqual(lines, [1, 2, 4, 5, 6, 7, 8, 9]);
  assert.deepEqual(problems, [
    [1, "invalid_json", 'id":0}'],
    [4, "invalid_json", '{"id":'],
    [6, "invalid_json", "[3]"],
    [8, "invalid_encoding", null],
  ]);
});

Deno.test("an item of an array that is no JSON object is a row with a problem", async () => {
  assert.deepEqual((await reader.read('[{"id":1},\n{"id":1 2},\nnull]')).problems, [
    [2, "invalid_json", '{"id":1 2}'],
    [3, "invalid_json", "null"],
  ]);
});

Deno.test("keys are gathered from all rows; objects are flattened and arrays stay JSON", async () => {
  const { headers, values } = await reader.read([
    '{"after":null,"customer":"guest","tags":[{"a":"é"}, 2]}',
    '{"after":{"id":1,"a/b~\'":{"0":true}},"customer":{"email":"a@b.c"}}',
    '{"after":{},"note":""}',
  ].join("\n"));
  assert.deepEqual(headers, ["after.id", "after.a/b~'.0", "customer", "customer.email", "tags", "note"]);
  assert.deepEqual(values, [
    [null, null, "guest", null, '[{"a":"é"},2]', null],
    ["1", "true", null, "a@b.c", null, null],
    [null, null, null, null, null, null],
  ]);
});

Deno.test("numbers keep their digits, and columns of nothing else are native", async () => {
  const numbers = [
    "123456789012345678",
    "99999999999999.9999",
    "-1.10",
    "1e-05",
    "0.0000001",
    "17850.0",
    "0.1",
    "9".repeat(30),
  ];
  const rows = numbers.map((number) =>
    String.raw`{"price": ${number},"list":[${number}],"name":"a\":1.10, 2"}`
  );
  for (const content of [rows.join("\n"), `[${rows}]`]) {
    const { values, nativeNumbers } = await reader.read(content);
    assert.deepEqual(values, numbers.map((number) => [number, `[${number}]`, 'a":1.10, 2']));
    assert.deepEqual(nativeNumbers, [0]);
  }
});

Deno.test("a null leaves a column of numbers native, and a text does not", async () => {
  assert.deepEqual((await reader.read('{"id":1,"price":null}\n{"id":"2","price":2}')).nativeNumbers, [1]);
});

const ROW = '{"id":1,"name":"Mug"}';

Deno.test("an object with known headers is a record, though it holds a list", async () => {
  const { values } = await reader.read('{"id":1,"name":"Mug","fields":[{"key":"a"}]}');
  assert.deepEqual(values, [["1", "Mug", '[{"key":"a"}]']]);
});

Deno.test("of several lists, the one with known headers holds the rows", async () => {
  const { values } = await reader.read(`{"links":[{"to":"a"}],"rows":[${ROW}]}`);
  assert.deepEqual(values, [["1", "Mug"]]);
});

Deno.test("two lists with known headers are refused", async () => {
  await reader.refuses(`{"new":[${ROW}],"old":[${ROW}]}`, /several lists of objects: "new", "old"/);
});

Deno.test("an object after the end of an array is refused", async () => {
  await reader.refuses(`[${ROW}]\n${ROW}`, /line 2: "{" follows its end/);
});

Deno.test("an array of arrays is refused", async () => {
  await reader.refuses("[[1,2],[3,4]]", /no JSON object/);
});

Deno.test("a document splits alike wherever its chunks end", async () => {
  const text = '[\r\n{"a": "x\\"]", "b": [10.50]},\r\n\r\n{"a":true}]';
  for (let at = 0; at < text.length; at++) {
    const records = await Array.fromAsync(jsonRecords([text.slice(0, at), text.slice(at)]));
    assert.deepEqual(records.flat(), [
      { list: "", line: 2, text: '{"a": "x\\"]", "b": [10.50]}' },
      { list: "", line: 4, text: '{"a":true}' },
    ]);
  }
});
