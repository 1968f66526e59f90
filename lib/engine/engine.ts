import type { DataFile, Table } from "../lake/table.ts";
import { emptyRelation } from "./sql.ts";

/** Decimals, dates and timestamps arrive as text, so nothing is rounded or shifted. */
export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;

/** A landing file that an engine can read by itself. */
export type PlainFile =
  /**
   * Regular UTF-8 CSV whose records end in CRLF if `hasCr`, else in LF. Empty lines are passed over, and short
   * rows are padded to `width`.
   */
  | {
    format: "csv";
    path: string;
    delimiter: string;
    hasCr: boolean;
    width: number;
    hasQuotedBreaks: boolean;
  }
  /**
   * UTF-8 JSON Lines with one kind of line end. Every line is a row, with its `_text` and `_is_object` too.
   * A field is the keys that lead to a value. Numbers keep their digits, and arrays are JSON text. An object
   * is null if other fields lead into it.
   */
  | { format: "jsonl"; path: string; fields: readonly (readonly string[])[] }
  /** Floats have no exponent, zoned times end in their offset, and nested values are JSON text. */
  | { format: "parquet"; path: string };

/** What runs SQL. Queries are shared SQL, in which the relations that these methods give can be used. */
export interface Engine extends AsyncDisposable {
  readonly name: "duckdb" | "spark";
  /** A relation over a table that has files, with the column `_data_file` if `withPath`. See `scanTable`. */
  scan(table: Table, withPath: boolean): Promise<string>;
  /** A relation over a file: `_row`, counting from 1, and text columns `c0`, `c1` and so on. Empty is null. */
  scanFile(file: PlainFile): Promise<string>;
  /** The rows of a small result. */
  rows(query: string): Promise<Row[]>;
  /** Runs a query once, and gives a relation over its result that lasts until `release`. */
  hold(query: string): Promise<string>;
  release(): Promise<void>;
  /** Writes rows that have the table's columns as new data files. The table itself is not changed. */
  write(query: string, table: Table): Promise<DataFile[]>;
}

/** The names of a file's columns, as `scanFile` gives them. */
export const fieldNames = (count: number, from: number = 0): string[] =>
  Array.from({ length: count }, (_, at) => `c${from + at}`);

/** A relation over any table. Where it has no files, an optimiser sees that, and drops all that depends on it. */
export async function scanTable(engine: Engine, table: Table, withPath: boolean = false): Promise<string> {
  if (table.files.length > 0) return await engine.scan(table, withPath);
  return emptyRelation(withPath ? [...table.fields, { name: "_data_file", type: "string" }] : table.fields);
}
