import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { TestReader } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

Deno.test("a quoted line break stays in its field, and later rows keep their lines", async () => {
  const { values, lines } = await reader.read('note,name,id\n"a\n\nb",Mug,1\nc,Cup,2\n');
  assert.deepEqual(values, [["a\n\nb", "Mug", "1"], ["c", "Cup", "2"]]);
  assert.deepEqual(lines, [2, 5]);
});

Deno.test("a quoted CRLF stays whole in a file whose lines end in CR", async () => {
  assert.deepEqual((await reader.read('id,name\r1,"a\r\nb"\r')).values, [["1", "a\r\nb"]]);
});

const MALFORMED = [
  { fault: "a field too many", row: "2,Cup,blue", problem: "too_many_fields", extra: "blue" },
  { fault: "an open quote", row: '2,"Cup', problem: "unclosed_quote", extra: null },
  { fault: "a NUL", row: "2,C\0p", problem: "invalid_encoding", extra: null },
  { fault: "a bad byte", row: Buffer.from("2,C\xffp", "latin1"), problem: "invalid_encoding", extra: null },
];

for (const { fault, row, problem, extra } of MALFORMED) {
  Deno.test(`${fault} spoils its own row only`, async () => {
    const file = Buffer.concat(["id,name\n1,Café\n", row, "\n3,Thé\n"].map((part) => Buffer.from(part)));
    const { values, problems } = await reader.read(file);
    assert.deepEqual(values[0], ["1", "Café"]);
    assert.deepEqual(values[2], ["3", "Thé"]);
    assert.deepEqual(problems, [[3, problem, extra]]);
  });
}

const CYRILLIC = Buffer.from("id,name\r1,\xca\xf0\xf3\xe6\xea\xe0\r", "latin1");

Deno.test("another code page is refused, with the setting that names it", async () => {
  await reader.refuses(CYRILLIC, /set shop\.encoding/);
});

Deno.test("the encoding setting reads another code page", async () => {
  const { values } = await reader.read(CYRILLIC, { encoding: "windows-1251" });
  assert.deepEqual(values, [["1", "Кружка"]]);
});

Deno.test("the encoding setting leaves UTF-8 alone", async () => {
  const { values } = await reader.read("id,name\r1,Кружка\r", { encoding: "windows-1251" });
  assert.deepEqual(values, [["1", "Кружка"]]);
});

Deno.test("headers in brackets are not JSON", async () => {
  assert.deepEqual((await reader.read("[id],[name]\n1,Mug\n")).headers, ["[id]", "[name]"]);
});

Deno.test("in a file of tabs that quotes nothing, a quote is text and swallows no row", async () => {
  const files = [
    ['"Best mug', "Tea", 'Frame 12"'],
    ['"Best" mug', '5" x 7" print', '"Open'],
  ];
  for (const names of files) {
    const rows = names.map((name, at) => [`${at}`, name, "5"]);
    const { values, problems } = await reader.read(
      [["id", "name", "price"], ...rows].map((row) => row.join("\t")).join("\n"),
    );
    assert.deepEqual(values, rows);
    assert.deepEqual(problems, []);
  }
});

Deno.test("a file of tabs may still quote a tab or a line break", async () => {
  const { values } = await reader.read('id\tname\tprice\n1\t"a\tb"\t5\n2\t"c\nd"\t"6\n7"\n');
  assert.deepEqual(values, [["1", "a\tb", "5"], ["2", "c\nd", "6\n7"]]);
});

Deno.test("titles and empty rows around a header are passed over, and a footer is kept as a row", async () => {
  const titles = ["\ufeff,,", "", "--,--", '"All amounts in USD, unless specified"', "Seller,x", "Notes"];
  const { headers, values, lines, problems } = await reader.read(
    [...titles, "id,name,price", '"","",""', "1,Mug,5", "", "1,record(s) downloaded,", "Seller ID : x"].join(
      "\r\n",
    ),
  );
  assert.deepEqual(headers, ["id", "name", "price"]);
  assert.deepEqual(values, [["1", "Mug", "5"], ["1", "record(s) downloaded", null], [
    "Seller ID : x",
    null,
    null,
  ]]);
  assert.deepEqual(lines, [9, 11, 12]);
  assert.deepEqual(problems, []);
});
