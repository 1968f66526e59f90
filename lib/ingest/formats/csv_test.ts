import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { TestReader } from "../../../testing/read_files.ts";

Deno.test("a quoted line break stays in its field, and later rows keep their lines", async () => {
  await using reader = await TestReader.open();
  const { values, lines } = await reader.read('note,name,id\n"a\n\nb",Mug,1\nc,Cup,2\n');
  assert.deepEqual([values, lines], [[["a\n\nb", "Mug", "1"], ["c", "Cup", "2"]], [2, 5]]);
  assert.deepEqual((await reader.read('id,name\r1,"a\r\nb"\r')).values, [["1", "a\r\nb"]]);
});

Deno.test("a field too many, an open quote, a NUL or a bad byte spoils its own row only", async () => {
  await using reader = await TestReader.open();
  const cases = [
    ["2,Cup,blue", "too_many_fields", "blue"],
    ['2,"Cup', "unclosed_quote", null],
    ["2,C\0p", "invalid_encoding", null],
    [Buffer.from("2,C\xffp", "latin1"), "invalid_encoding", null],
  ];
  for (const [row, problem, extra] of cases) {
    const file = Buffer.concat(["id,name\n1,Café\n", row, "\n3,Thé\n"].map((part) => Buffer.from(part)));
    const { values, problems } = await reader.read(file);
    assert.deepEqual([values[0], values[2], problems], [["1", "Café"], ["3", "Thé"], [[3, problem, extra]]]);
  }
});

Deno.test("another code page needs the setting, which leaves UTF-8 alone", async () => {
  await using reader = await TestReader.open();
  const file = Buffer.from("id,name\r1,\xca\xf0\xf3\xe6\xea\xe0\r", "latin1");
  await reader.refuses(file, /set shop\.encoding/);
  for (const content of [file, "id,name\r1,Кружка\r"]) {
    assert.deepEqual((await reader.read(content, { encoding: "windows-1251" })).values, [["1", "Кружка"]]);
  }
});

Deno.test("headers in brackets are not JSON", async () => {
  await using reader = await TestReader.open();
  assert.deepEqual((await reader.read("[id],[name]\n1,Mug\n")).headers, ["[id]", "[name]"]);
});
