import assert from "node:assert/strict";
import { jsonRecords } from "./json_records.ts";
import { TestReader } from "../../../testing/read_files.ts";

Deno.test("a line that is no JSON object is a row with a problem, even the first", async () => {
  await using reader = await TestReader.open();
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
  assert.deepEqual((await reader.read('[{"id":1},\n{"id":1 2},\nnull]')).problems, [
    [2, "invalid_json", '{"id":1 2}'],
    [3, "invalid_json", "null"],
  ]);
});

Deno.test("keys are gathered from all rows; objects are flattened and arrays stay JSON", async () => {
  await using reader = await TestReader.open();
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
  await using reader = await TestReader.open();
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
  assert.deepEqual((await reader.read('{"id":1,"price":null}\n{"id":"2","price":2}')).nativeNumbers, [1]);
});

Deno.test("known headers tell a wrapper from a record, and one list from another", async () => {
  await using reader = await TestReader.open();
  const row = '{"id":1,"name":"Mug"}';
  assert.deepEqual((await reader.read('{"id":1,"name":"Mug","fields":[{"key":"a"}]}')).values, [[
    "1",
    "Mug",
    '[{"key":"a"}]',
  ]]);
  assert.deepEqual((await reader.read(`{"links":[{"to":"a"}],"rows":[${row}]}`)).values, [["1", "Mug"]]);
  await reader.refuses(`{"new":[${row}],"old":[${row}]}`, /several lists of objects: "new", "old"/);
  await reader.refuses(`[${row}]\n${row}`, /line 2: "{" follows its end/);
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
