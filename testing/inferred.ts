/** Shows how an invented export is read, in a form that is short to compare. */
import assert from "node:assert/strict";
import { inferReading } from "../lib/sources/orders/infer/mod.ts";

/** `lines` are a file's, with commas between the fields unless the first has a semicolon. */
export function inferred(
  lines: string[],
  options: object = {},
  file = "orders/a.csv",
  settingsPath = "orders",
) {
  const separator = lines[0].includes(";") ? ";" : ",";
  const [headers, ...cells] = lines.map((line) => line.split(separator));
  const rows = cells.map((row) => headers.map((_, at) => row[at] || null));
  const reading = inferReading({ file, headers, rows, options, settingsPath });
  const columns = Object.entries(reading.columns).map(([name, { header }]) => [name, headers[header]]);
  const facts = Object.entries(reading.values).flatMap(([name, values]) =>
    values.filter(({ when }) => !when).map(({ value }) => [name, `=${value}`])
  );
  return {
    reading,
    /** Each column's header, and after `=` each value that all rows are given. */
    meanings: Object.fromEntries([...columns, ...facts]) as Record<string, string>,
    asks: reading.questions.map(({ setting }) => setting.replace(`${settingsPath}.`, "")),
  };
}

/** Checks the meanings that `expected` names, where null is none, and that just `asks` are asked. */
export function assertReads(
  lines: string[],
  { asks = [], ...expected }: Record<string, string | null | string[]>,
  options: object = {},
  file?: string,
): void {
  const found = inferred(lines, options, file);
  const meanings = Object.keys(expected).map((name) => [name, found.meanings[name] ?? null]);
  assert.deepEqual({ ...Object.fromEntries(meanings), asks: found.asks }, { ...expected, asks });
}

/** A file with these columns after an order's number, a date and a SKU. Each row starts with its order and SKU. */
export const withLines = (headers: string, ...rows: string[]): string[] => [
  `Order,SKU,${headers},Date`,
  ...rows.map((row) => `${row},2026-03-14`),
];
