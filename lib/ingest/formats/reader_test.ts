import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { LIMITS } from "../refusal.ts";
import { TestReader, workbook } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

const HEADERS = ["id", "name", "price"];
const VALUES = [["007", "Café crème", "1.25"], ["8", 'Mug, 5" tall', null]];

const CSV = 'id,name,price\n007,Café crème,1.25\n8,"Mug, 5"" tall",\n';
const delimited = (mark) =>
  `id,name,price\n007,Café crème,1.25\n8,`.replaceAll(",", mark) + `"Mug, 5"" tall"${mark}\n`;
const OBJECTS = [{ id: "007", name: "Café crème", price: 1.25 }, { name: 'Mug, 5" tall', id: 8 }];
const JSONL = OBJECTS.map((one) => `${JSON.stringify(one)}\n`).join("");
const SHEET = [HEADERS, ["007", "Café crème", 1.25], [8, 'Mug, 5" tall']];

const ENCODINGS = {
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace("\n", "\r\n"),
  "no last line end": (text) => text.trimEnd(),
  "Ctrl-Z": (text) => `${text}\x1a`,
  gzip: (text) => gzipSync(text),
  "gzip in two parts": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

Deno.test("every way of saving a file gives the clean file's rows", async () => {
  const parquet = await reader.parquet(
    `from (values ('007', 'Café crème', 1.25), ('8', 'Mug, 5" tall', null)) as t (id, name, price)`,
  );
  const texts = { CSV, JSONL, JSON: `${JSON.stringify(OBJECTS, null, 2)}\n` };
  const forms = [
    ["clean", CSV, [2, 3]],
    ["semicolons", delimited(";"), [2, 3]],
    ["tabs", delimited("\t"), [2, 3]],
    ["pipes", delimited("|"), [2, 3]],
    ["a sep line", `sep=;\n${delimited(";")}`, [3, 4]],
    ["a title", `Sales in March\n\n${CSV}`, [4, 5]],
    ["a padded title", `Sales,,\n,,\n${CSV}`, [4, 5]],
    ["empty rows", CSV.replace("\n8", "\n\n,,\n  \n8"), [2, 6]],
    ["a short row", CSV.replace(/,\n$/, "\n"), [2, 3]],
    ["a delimiter after each row", CSV.replace("25\n", "25,\n").replace(/\n$/, ",\n"), [2, 3]],
    ["JSON Lines", JSONL.replace("\n", "\n\n \t\n"), [1, 4]],
    ["JSON on one line", JSON.stringify(OBJECTS), [1, 2]],
    ["wrapped JSON", JSON.stringify({ count: 2, errors: [], data: { orders: OBJECTS } }), [1, 2]],
    ["JSON objects in a row", OBJECTS.map((one) => JSON.stringify(one, null, 1)).join("\n"), [1, 6]],
    ["Parquet", parquet, [1, 2]],
    ["gzipped Parquet", gzipSync(parquet), [1, 2]],
    ["xlsx", workbook({ Sales: [["Sales in March"], [], ...SHEET] }), [4, 5]],
    ["gzipped xlsx", gzipSync(workbook({ Sales: SHEET })), [2, 3]],
    ...Object.entries(texts).flatMap(([format, text]) =>
      Object.entries(ENCODINGS).map(([name, save]) => [
        `${format}, ${name}`,
        save(text),
        { CSV: [2, 3], JSONL: [1, 2], JSON: [2, 7] }[format],
      ])
    ),
  ];
  for (const [form, content, expected] of forms) {
    const { headers, values, lines, problems } = await reader.read(content);
    assert.deepEqual([form, headers, values, lines, problems], [form, HEADERS, VALUES, expected, []]);
  }
});

Deno.test("a clean file is read where it lies", async () => {
  const windows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const parquet = await reader.parquet("select 1 as id");
  for (const content of [CSV, windows(CSV), JSONL, windows(`${JSONL}\nbad\n`), parquet]) {
    const { isLocal, copies } = await reader.read(content);
    assert.deepEqual({ isLocal, copies }, { isLocal: false, copies: 0 });
  }
});

Deno.test("a gzip file is read through a local copy", async () => {
  assert.equal((await reader.read(gzipSync(CSV))).isLocal, true);
});

Deno.test("a file with no header and no row is empty", async () => {
  const blanks = ["", " \n", Buffer.from("\ufeff\r\n", "utf16le"), gzipSync(""), "[]", '{"orders": []}'];
  for (const content of [...blanks, workbook({ Sheet1: [] })]) {
    assert.equal(await reader.read(content), undefined);
  }
});

Deno.test("other formats are refused by name, with the fix", async () => {
  await reader.refuses(Buffer.from("d0cf11e0a1b11ae1", "hex"), /old Excel workbook.*Save it as xlsx/);
  await reader.refuses(`PK\x05\x06${"\0".repeat(18)}`, /a zip archive.*Unpack it/);
  await reader.refuses(gzipSync(`${"orders.csv".padEnd(257, "\0")}ustar\x0000`), /a tar archive/);
  await reader.refuses("%PDF-1.7\n", /a PDF document.*Export the data/);
  await reader.refuses("<html><table>", /a web page/);
  await reader.refuses(Uint8Array.from({ length: 256 }, (_, at) => at * 7), /binary data/);
  await reader.refuses(gzipSync(gzipSync(CSV)), /gzipped twice/);
});

Deno.test("a file that is cut short is refused", async () => {
  await reader.refuses(gzipSync(CSV).subarray(0, -4), /incomplete gzip file/);
  await reader.refuses(gzipSync(CSV).subarray(0, 30), /incomplete gzip file/);
  await reader.refuses(
    JSON.stringify(OBJECTS).slice(0, -1),
    /incomplete JSON file \(line 1: it ends too early/,
  );
  await reader.refuses((await reader.parquet("select 1 as id")).subarray(0, -9), /incomplete Parquet file/);
  await reader.refuses(workbook({ Sales: SHEET }).subarray(0, -30), /incomplete xlsx/);
});

const LONG = "x".repeat(LIMITS.recordBytes);
const WITH_LONG_RECORD = {
  "CSV": `id,name\n1,${LONG}\n`,
  "JSON Lines": `{"id":1}\n{"id":"${LONG}"}\n`,
  "JSON": `[\n{"id":"${LONG}"}]`,
};

for (const [format, content] of Object.entries(WITH_LONG_RECORD)) {
  Deno.test(`a ${format} record beyond the length limit is refused`, async () => {
    await reader.refuses(content, /line 2 is longer than 2000000 characters/);
  });

  Deno.test(`a ${format} record just within the length limit is read`, async () => {
    const { values } = await reader.read(content.replace("x".repeat(20), ""));
    assert.ok(values.flat().includes(LONG.slice(20)));
  });
}

Deno.test("a file with too many columns is refused, in every format", async () => {
  const keys = Array.from({ length: LIMITS.columns + 1 }, (_, at) => `k${at}`);
  const columns = keys.map((key) => `1 as ${key}`);
  const files = [
    keys.join(),
    keys.map((key) => `{"${key}":1}`).join("\n"),
    workbook({ Sales: [keys] }),
    await reader.parquet(`select ${columns}`),
  ];
  for (const file of files) await reader.refuses(file, /more than 1000 columns/);
});

Deno.test("JSON that is nested too deeply is refused", async () => {
  const deep = `{"id":${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
  await reader.refuses(`{"id":1}\n${deep}\n`, /line 2 is nested more than 64 levels/);
  await reader.refuses(`[${deep}]`, /line 1 is nested more than 64 levels/);
});

Deno.test("a gzip file that unpacks to too many times its size is refused", async () => {
  await reader.refuses(gzipSync(Buffer.alloc(LIMITS.smallBytes + 1)), /more than 500 times its size/);
});
