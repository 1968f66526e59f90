/** Query results for a terminal or a pipe. */
import type { DuckDBResult, DuckDBValue, Json } from "@duckdb/node-api";
import { csvLine } from "../deliver/csv_text.ts";
import { DuckDb, toValue } from "../engine/duckdb/duckdb.ts";
import type { Value } from "../engine/engine.ts";
import { lakeAt } from "../pipeline/history.ts";
import { contextOf, type Session } from "../pipeline/session.ts";
import { runUserQuery } from "../warehouse/user_sql.ts";

export const FORMATS = ["table", "csv", "json"] as const;
export type Format = typeof FORMATS[number];

const NUMERIC = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|DECIMAL.*|DOUBLE|FLOAT)$/;
const MOST_TABLE_ROWS = 1000;

/** Rows in aligned columns. Control characters are blanked, so data cannot drive the terminal. */
export function textTable(
  headers: readonly string[],
  rows: readonly Value[][],
  isNumber?: readonly boolean[],
): string {
  const lines = [headers, ...rows].map((row) =>
    row.map((cell) => `${cell ?? ""}`.replaceAll(/\p{Cc}+/gu, " "))
  );
  const widths = headers.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const isRight = isNumber ?? headers.map((_, at) => rows.some((row) => typeof row[at] === "number"));
  lines.splice(1, 0, widths.map((width) => "-".repeat(width)));
  return lines.map((line) =>
    line.map((cell, at) => isRight[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at])).join("  ")
      .trimEnd()
  ).join("\n");
}

/** The result as text, piece by piece. CSV and JSON hold every row, with numbers in all their digits. */
async function* formatResult(result: DuckDBResult, format: Format): AsyncGenerator<string> {
  const headers = result.deduplicatedColumnNames();
  const isNumber = result.columnTypes().map((type) => NUMERIC.test(`${type}`));
  if (format === "table") {
    const rows: DuckDBValue[][] = [];
    for await (const chunk of result.yieldRows()) if (rows.push(...chunk) > MOST_TABLE_ROWS) break;
    yield `${textTable(headers, rows.slice(0, MOST_TABLE_ROWS).map((row) => row.map(toValue)), isNumber)}\n`;
    if (rows.length > MOST_TABLE_ROWS) {
      console.error(`Only the first ${MOST_TABLE_ROWS} rows. --format csv gives all.`);
    }
  } else if (format === "csv") {
    yield csvLine(headers);
    for await (const chunk of result.yieldRows()) {
      yield chunk.map((row) => csvLine(row.map(toValue))).join("");
    }
  } else {
    const member = (value: Json, at: number): string => {
      const isExact = isNumber[at] && typeof value === "string" && /^-?\d/.test(value);
      return `${JSON.stringify(headers[at])}: ${isExact ? value : JSON.stringify(value)}`;
    };
    let separator = "";
    yield "[";
    for await (const chunk of result.yieldRowsJson()) {
      yield separator + chunk.map((row) => `\n  {${row.map(member).join(", ")}}`).join(",");
      separator = ",";
    }
    yield separator ? "\n]\n" : "]\n";
  }
}

/** Writes to stdout, and stops quietly when the reader has gone, as `head` does. */
export async function print(pieces: AsyncIterable<string>): Promise<void> {
  try {
    await ReadableStream.from(pieces).pipeThrough(new TextEncoderStream()).pipeTo(Deno.stdout.writable, {
      preventClose: true,
    });
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

/** Runs a read-only query over the lake, as it is or as it was `at` a run or time, and prints the result. */
export async function printQuery(
  session: Session,
  query: string,
  format: Format,
  at?: string,
): Promise<void> {
  await using duckdb = await DuckDb.open(session.workspace.settings);
  const reader = { duckdb, lake: await lakeAt(session, at), context: contextOf(session) };
  const result = await runUserQuery(reader, query, (prepared) => duckdb.result(prepared));
  await print(formatResult(result, format));
}
