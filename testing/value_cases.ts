/** For tests: what every engine must make of numbers and dates as people write them. */
import assert from "node:assert/strict";
import type { Engine, Value } from "../lib/engine/engine.ts";
import { applySteps } from "./evaluate.ts";
import type { InputColumn } from "../lib/ingest/dataset.ts";
import { readingSteps, type Spelling } from "../lib/ingest/values.ts";

/** For each result, the texts that give it. */
type Cases = [result: Value, texts: string[]][];

const POINT: Cases = [
  ["1079.9900", ["1079.99", "+1079.99", "1,079.99", "1 079.99", "1'079.99", "$1,079.99", "US$ 1079.99"]],
  ["1079.9900", ["1079.99 USD", "Rs. 1,079.99", "1.07999E+3", "1.07999e03", "107999e-2"]],
  ["-5.5000", ["-5.5", "\u22125.50", "(5.50)", "($5.50)", "-£5.50", "£-5.50", "5.50-", "-5.5E0", "-55e-1"]],
  ["123456.0000", ["1,23,456", "123,456"]],
  ["0.5000", [".5", "5e-1"]],
  ["0.0001", ["0.00005", "5e-05"]],
  ["-0.0001", ["-0.00005"]],
  ["0.0000", ["1e-05", "9e-99"]],
  ["123456789.0000", ["1.23456789E+08"]],
  ["99999999999999.9999", ["99,999,999,999,999.9999"]],
  [null, [
    "text",
    "1_000",
    "infinity",
    "NaN",
    "0x10",
    "1,5",
    "1,23",
    "1.2.3",
    "--5",
    "(-5)",
    "5%",
    "$",
    "1e",
  ]],
  [null, ["1E+9", "1.23E+11", "100000000000000"]],
];

const COMMA: Cases = [
  ["1079.9900", ["1079,99", "1.079,99", "1\u00a0079,99", "1\u202f079,99 €", "1.079,99 kr.", "1,07999E+3"]],
  ["1234.0000", ["1.234"]],
  ["-5.5000", ["-5,5", "(5,50 €)"]],
  [null, ["1.5", "1,079.99"]],
];

const WHOLE: Cases = [
  [1000, ["1000", "1,000", "1000.00", "1e3", "1.0E+3"]],
  [-2, ["-2", "(2)"]],
  [null, ["1.5", "1_000", "1e-1", "1.25e1", "infinity", "3000000000"]],
];

/** Read in Berlin, which is an hour ahead of UTC in winter and two in summer. */
const DAY_FIRST: Cases = [
  ["2026-03-03 23:00:00", [
    "2026-03-04",
    "2026/3/4",
    "20260304",
    "04/03/2026",
    "4.3.26",
    "4. 3. 2026",
    "04-03-26",
  ]],
  ["2026-03-03 23:00:00", [
    "4 March 2026",
    "04-Mar-26",
    "Mar 4, 2026",
    "Wednesday, March 4th, 2026",
    "46085",
  ]],
  ["2026-03-03 23:00:00", ["04/03/2026 12:00 AM"]],
  ["2026-03-04 11:00:00", ["04/03/2026 12:00 PM", "46085.5", "46085,5"]],
  ["2026-03-04 13:05:00", [
    "2026-03-04 14:05",
    "2026-03-04T14:05:00",
    "4/3/26 2:05 pm",
    "4/3/26, 2:05\u202fp.m.",
  ]],
  ["2026-03-04 13:05:00", ["2026-03-04T13:05:00Z", "2026-03-04 13:05:00 UTC", "2026-03-04 13:05:00+00"]],
  ["2026-03-04 13:05:00", ["2026-03-04 08:05:00 -0500", "2026-03-04T18:35:00+05:30", "20260304T130500Z"]],
  ["2026-03-04 13:05:00", ["Wed, 04 Mar 2026 13:05:00 GMT", "1772629500", "1772629500000"]],
  ["2026-03-04 13:05:00.25", ["2026-03-04T13:05:00.250000000Z", "1772629500250"]],
  ["2025-10-26 22:00:00", ["26/10/25 23:00"]],
  ["1999-07-01 10:00:00", ["1/7/99 12:00"]],
  [null, [
    "31/02/2026",
    "2026-02-29",
    "03/13/2026",
    "2026-03-04 25:00",
    "2026-03-04 10:60",
    "4/3/26 13:00 PM",
  ]],
  [null, [
    "infinity",
    "epoch",
    "0000-00-00",
    "0027-10-25",
    "2026-03",
    "2026",
    "4 Marsh 2026",
    "4/3/26 10:00 EST",
  ]],
];

const TABLES: [Partial<InputColumn>, Spelling, Cases][] = [
  [{ type: "decimal(18,4)" }, ".", POINT],
  [{ type: "decimal(18,4)" }, ",", COMMA],
  [{ type: "int" }, ".", WHOLE],
  [{ type: "timestamp" }, "dmy", DAY_FIRST],
  [{ type: "timestamp" }, "plain", [["2026-03-04 13:05:00", ["2026-03-04 14:05:00"]], [null, [
    "2026-02-31",
  ]]]],
  [{ type: "date" }, "mdy", [["2026-03-04", ["03/04/2026", "3/4/26 11:59 PM"]], [null, ["13/03/2026"]]]],
  [{ type: "date" }, "ymd", [["2026-03-04", ["26/03/04", "2026-03-03T23:30:00Z"]]]],
  [{ type: "string", isId: true }, "plain", [["17850", ["17850.0"]], ["007", ["007"]], [null, ["1.23E+11"]]]],
  [{ type: "boolean" }, "plain", [[true, ["Yes", "1"]], [false, ["FALSE", "0"]], [null, ["maybe"]]]],
];

export async function assertValues(engine: Engine): Promise<void> {
  for (const [column, spelling, cases] of TABLES) {
    const expected = Object.fromEntries(
      cases.flatMap(([result, texts]) => texts.map((text) => [text, result])),
    );
    const steps = readingSteps(column as InputColumn, spelling);
    const settings = { timezone: "Europe/Berlin" };
    assert.deepEqual(await applySteps(steps, Object.keys(expected), { settings, engine }), expected);
  }
}
