import { Scan, type Sql, sql } from "../engine/sql.ts";
import { filesWith } from "../lake/bounds.ts";
import { bigint, integer, text } from "../lake/columns.ts";
import type { Lake } from "../lake/lake.ts";
import { type Column, specOf, type TableSpec } from "../lake/table.ts";
import type { Dataset } from "./dataset.ts";
import { bronzeNames } from "./headers.ts";

/** Where a row came from. Silver keeps these too. */
export const ORIGIN_COLUMNS: Record<string, Column> = {
  _delivery: text("The delivery, as in bronze.deliveries."),
  _batch: integer("The delivery's place in its dataset. A higher batch is later."),
  _line: bigint("The line of the file on which the row starts."),
};

// Spark reserves the name _file.
const OWN_COLUMNS: Record<string, Column> = {
  _source_file: text("The file, below the landing folder."),
  ...ORIGIN_COLUMNS,
  _problem: text("Why the row could not be split into its fields; null if it could."),
  _extra: text("The text that belongs to no header."),
};

export const bronzeName = ({ source, dataset }: Pick<Dataset, "source" | "dataset">): string =>
  `bronze.${source === dataset ? source : `${source}_${dataset}`}`;

/** A dataset's bronze table: every column delivered so far, and those of `headers`, all as text. */
export async function bronzeTable(
  lake: Lake,
  dataset: Pick<Dataset, "source" | "dataset">,
  headers: readonly string[] = [],
): Promise<TableSpec> {
  const name = bronzeName(dataset);
  const known = await lake.table(name);
  const columns = { ...OWN_COLUMNS, ...known && specOf(known).columns };
  bronzeNames(headers).forEach((column, at) => {
    if (!Object.hasOwn(columns, column)) columns[column] = text(`Delivered as "${headers[at]}".`);
  });
  return { name, columns };
}

/** The rows of some batches. Only the files that can hold them are opened. */
export function rowsOfBatches(table: TableSpec, batches: readonly number[]): Sql {
  const scan = new Scan(table, (stored) => filesWith(stored, "_batch", batches));
  const first = batches[0];
  const last = batches.at(-1)!;
  const isRange = batches.every((batch, at) => batch === first + at);
  const wanted = isRange ? sql`between ${first} and ${last}` : sql`in (${batches})`;
  return sql`(select * from ${scan} as stored where _batch ${wanted})`;
}
