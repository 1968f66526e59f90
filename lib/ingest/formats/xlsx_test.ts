import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { LIMITS } from "../refusal.ts";
import { TestReader, workbook } from "../../../testing/read_files.ts";

const reader = await TestReader.open();
Deno.test.afterAll(() => reader[Symbol.asyncDispose]());

const ROWS = [["id", "name"], [1, "Mug"]];
const styled = (v, z) => ({ t: "n", v, z });

Deno.test("cells read as the spreadsheet means them", async () => {
  const cases = [
    [0.1 + 0.2, "0.3"],
    [1e-7, "0.0000001"],
    [styled(1079.9945, '#,##0.00 "USD"'), "1079.9945"],
    [styled(7, "000"), "007"],
    [123456789012345, "123456789012345"],
    [1234567890123456, "1.23456789012346E+15"],
    [styled(46085, "dd/mm/yyyy"), "2026-03-04"],
    [styled(46110.1041666666, "m/d/yy h:mm"), "2026-03-29 02:30:00"],
    [styled(0.75, "h:mm AM/PM"), "18:00:00"],
    [styled(1.5, "[h]:mm"), "1.5"],
    [{ t: "n", f: "2*3", v: 6 }, "6"],
    [{ t: "n", f: "2*3" }, "=2*3"],
    [{ t: "e", v: 42 }, "#N/A"],
    [true, "true"],
    ["a\nb", "a\nb"],
  ];
  const { values } = await reader.read(
    workbook({ Sales: [["id", "name"], ...cases.map(([cell]) => [1, cell])] }),
  );
  assert.deepEqual(values.map(([, text]) => text), cases.map(([, text]) => text));
});

Deno.test("a formula whose saved result is zero reads as zero", async () => {
  const calculated = workbook({ Sales: [["id", "name"], [1, { t: "n", f: "1-1", v: 0 }]] });
  assert.deepEqual((await reader.read(calculated)).values, [["1", "0"]]);
});

Deno.test("days count from 1904 in a workbook that says so", async () => {
  const mac = workbook({ Sales: [["id", "name"], [1, styled(44623.5, "yyyy-mm-dd")]] }, true);
  assert.deepEqual((await reader.read(mac)).values, [["1", "2026-03-04 12:00:00"]]);
});

Deno.test("a number cell among text never looks like thousands", async () => {
  const file = workbook({ Sales: [["id", "price"], [1.234, 1.234], [2, "1,5"]] });
  const { values, nativeNumbers } = await reader.read(file);
  assert.deepEqual(values, [["1.234", "1.2340"], ["2", "1,5"]]);
  assert.deepEqual(nativeNumbers, [0]);
});

Deno.test("a cell with no header is kept, as text", async () => {
  const file = workbook({ Sales: [["id", "name"], [1, "Mug"], [2, "Cup", "late"]] });
  const { headers, values, nativeNumbers } = await reader.read(file);
  assert.deepEqual(headers, ["id", "name", ""]);
  assert.deepEqual(values, [["1", "Mug", null], ["2", "Cup", "late"]]);
  assert.deepEqual(nativeNumbers, [0]);
});

const TWO_MONTHS = workbook({ March: ROWS, April: [["id", "name"], [2, "Cup"]] });

Deno.test("the only sheet with data is read", async () => {
  const { values } = await reader.read(workbook({ Blank: [], Other: [["a"], [1]] }));
  assert.deepEqual(values, [["1"]]);
});

Deno.test("the only sheet with known headers is read", async () => {
  const { values } = await reader.read(workbook({ Notes: [["Read me"]], Sales: ROWS }));
  assert.deepEqual(values, [["1", "Mug"]]);
});

Deno.test("the sheet setting chooses a sheet, in any case", async () => {
  const { values } = await reader.read(TWO_MONTHS, { sheet: "april" });
  assert.deepEqual(values, [["2", "Cup"]]);
});

Deno.test("two sheets with known headers are refused, with the setting that chooses", async () => {
  await reader.refuses(TWO_MONTHS, /"March", "April"\.\nSet shop\.sheet/);
});

Deno.test("a setting that names no sheet is answered with the sheets that there are", async () => {
  await reader.refuses(TWO_MONTHS, /no sheet "May", only "March", "April"/, { sheet: "May" });
});

// These are offsets in an entry of a zip archive's central directory.
const CHECKSUM = 16;
const SIZE = 24;

function workbookDeclaring(field, value) {
  const bytes = Buffer.from(workbook({ Sales: ROWS }));
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + field);
  return bytes;
}

Deno.test("a workbook that declares too large a size is refused before it is unpacked", async () => {
  await reader.refuses(workbookDeclaring(SIZE, LIMITS.xlsxUnpackedBytes), /unpacks to more than 400 MB/);
});

Deno.test("a workbook that holds more than it declares is refused", async () => {
  await reader.refuses(workbookDeclaring(SIZE, 10), /damaged or incomplete xlsx/);
});

Deno.test("a workbook with a wrong checksum is refused", async () => {
  await reader.refuses(workbookDeclaring(CHECKSUM, 0), /fails its checksum/);
});
