import type { DataFile, Table } from "../lake/table.ts";

/** Decimals, dates and timestamps arrive as text, so nothing is rounded or shifted. */
export type Value = string | number | boolean | null;
export type Row = Record<string, Value>;

/** A landing file that an engine can read by itself. */
export type PlainFile =
  /** Regular UTF-8 CSV. Empty lines are passed over, and short rows are padded to `width`. */
  { format: "csv"; path: string; delimiter: string; width: number; hasQuotedBreaks: boolean };

/** What runs SQL. Queries are shared SQL, in which the relations that these methods give can be used. */
export interface Engine extends AsyncDisposable {
  readonly name: "duckdb" | "spark";
  /** A relation over the table's files, with the column `_data_file` if `withPath`. */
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
