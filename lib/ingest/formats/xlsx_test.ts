import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { LIMITS } from "../refusal.ts";
import { TestReader, workbook } from "../../../testing/read_files.ts";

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
  await using reader = await TestReader.open();
  const { values } = await reader.read(
    workbook({ Sales: [["id", "name"], ...cases.map(([cell]) => [1, cell])] }),
  );
  assert.deepEqual(values.map(([, text]) => text), cases.map(([, text]) => text));
  const calculated = workbook({ Sales: [["id", "name"], [1, { t: "n", f: "1-1", v: 0 }]] });
  assert.deepEqual((await reader.read(calculated)).values, [["1", "0"]]);
  const mac = workbook({ Sales: [["id", "name"], [1, styled(44623.5, "yyyy-mm-dd")]] }, true);
  assert.deepEqual((await reader.read(mac)).values, [["1", "2026-03-04 12:00:00"]]);
});

Deno.test("a number cell never looks like thousands, and a cell with no header is kept", async () => {
  await using reader = await TestReader.open();
  const { headers, values, nativeNumbers } = await reader.read(
    workbook({ Sales: [["id", "price"], [1.234, 1.234], [2, "1,5", "late"]] }),
  );
  assert.deepEqual([headers, nativeNumbers], [["id", "price", ""], [0]]);
  assert.deepEqual(values, [["1.234", "1.2340", null], ["2", "1,5", "late"]]);
});

Deno.test("the sheet is the one that is set, or the only one with data, or with known headers", async () => {
  await using reader = await TestReader.open();
  const both = workbook({ March: ROWS, April: [ROWS[0], [2, "Cup"]] });
  assert.deepEqual((await reader.read(workbook({ Blank: [], Other: [["a"], [1]] }))).values, [["1"]]);
  assert.deepEqual((await reader.read(workbook({ Notes: [["Read me"]], Sales: ROWS }))).values, [[
    "1",
    "Mug",
  ]]);
  assert.deepEqual((await reader.read(both, { sheet: "april" })).values, [["2", "Cup"]]);
  await reader.refuses(both, /"March", "April"\.\nSet shop\.sheet/);
  await reader.refuses(both, /no sheet "May", only "March", "April"/, { sheet: "May" });
});

Deno.test("a workbook's sizes and checksums are checked before it is parsed", async () => {
  await using reader = await TestReader.open();
  const [checksum, size] = [16, 24];
  const declaring = (field, value) => {
    const bytes = Buffer.from(workbook({ Sales: ROWS }));
    bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + field);
    return bytes;
  };
  await reader.refuses(declaring(size, LIMITS.xlsxUnpackedBytes), /unpacks to more than 400 MB/);
  await reader.refuses(declaring(size, 10), /damaged or incomplete xlsx/);
  await reader.refuses(declaring(checksum, 0), /fails its checksum/);
});
