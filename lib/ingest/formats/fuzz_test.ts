import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { Refusal } from "../refusal.ts";
import { TestReader, workbook } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

/** FUZZ_SEED and FUZZ_RUNS widen the search. */
const RUNS = {
  seed: Number(Deno.env.get("FUZZ_SEED") ?? 1),
  numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 100),
  timeout: 30_000,
};

const PIECES = [
  ...',;\t|"\n\r \\{}[]:\0\x1a\x1f\ufeff\u00a0é1a#',
  "\r\n",
  '""',
  "\n\n",
  "id",
  "name",
  '{"id":1}',
  "1.50",
];
const piece = fc.constantFrom(...PIECES);
const textOf = (pieces, maxLength) => fc.array(pieces, { maxLength, size: "max" }).map((all) => all.join(""));

const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(3), fc.oneof(piece, fc.uint8Array({ maxLength: 3 })));
const mutated = (samples) =>
  fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }), fc.boolean()).map((
    [sample, edits, keepsLength],
  ) =>
    edits.reduce((bytes, [place, cut, insert]) => {
      const at = place % (bytes.length + 1);
      const added = Buffer.from(insert);
      return Buffer.concat([
        bytes.subarray(0, at),
        added,
        bytes.subarray(at + (keepsLength ? added.length : cut)),
      ]);
    }, Buffer.from(sample))
  );

const unlessRefused = (work) =>
  work.catch((error) => {
    if (!(error instanceof Refusal)) throw error;
  });

Deno.test("any file is refused, or read with every row accounted for", async () => {
  const csv = 'Sales\nid,name,price\n1,"Mug,\n""big""",1.50\n\n2,Café\n3,Cup,2,9\n';
  const objects = [{ id: 1, name: 'a"b', at: { x: [1.5] } }, { id: 2, price: null }, { name: "é" }];
  const jsonl = objects.map((one) => `${JSON.stringify(one)}\n`).join("");
  const texts = [csv, jsonl, JSON.stringify(objects), JSON.stringify({ rows: objects }, null, 1)];
  const binaries = [
    gzipSync(csv),
    Buffer.from(`\ufeff${csv}`, "utf16le"),
    workbook({ Sales: [["id", "name"], [1, "Mug"]] }),
    await reader.parquet("select range as id, 'Mug' || range as name, [1.5] as price from range(9)"),
  ];
  const files = [
    mutated([...texts, ...texts.map((text) => text.replaceAll("\n", "\r\n"))]),
    mutated(binaries),
    fc.oneof(textOf(piece, 30), fc.uint8Array()),
  ];
  for (const file of files) {
    await fc.assert(
      fc.asyncProperty(file, async (content) => {
        const read = await unlessRefused(reader.read(content));
        return !read || read.values.every((row) => row.length === read.headers.length);
      }),
      RUNS,
    );
  }
});

Deno.test("a CSV file gives the same rows and lines in place as converted", async () => {
  const field = fc.oneof(
    textOf(fc.constantFrom(..."a1é #\\'"), 3),
    textOf(fc.constantFrom(..."a, \n", '""', "\r\n"), 3).map((text) => `"${text}"`),
  );
  const rows = fc.array(fc.array(field, { maxLength: 4 }), { maxLength: 5 });
  let inPlace = 0;
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom("\n", "\r\n"), fc.boolean(), async (rows, end, isEnded) => {
      const text = ["id,name,price", ...rows.map((row) => row.join())].join(end) + (isEnded ? end : "");
      const plain = await reader.read(text);
      const copy = await reader.read(Buffer.from(text, "utf16le"));
      if (!plain.isLocal) inPlace++;
      for (const part of ["values", "lines", "problems"]) assert.deepEqual(plain[part], copy[part]);
    }),
    RUNS,
  );
  assert.ok(inPlace > RUNS.numRuns / 5);
});
