import { translate } from "../engine/dialect.ts";
import { duckdbDialect } from "../engine/duckdb/dialect.ts";
import { type Part, quoteText } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { writeAtomically } from "../workspace/files.ts";

export type DumpFormat = "csv" | "parquet";

export interface Dump {
  path: string;
  rows: number;
}

/** Writes the result of a query to a file, whole or not at all. */
export async function dump(store: Store, query: Part, path: string, format: DumpFormat): Promise<Dump> {
  const select = translate(await store.local.compile(query), duckdbDialect);
  const copied = format === "csv" ? await store.duckdb.adapt(select, "VARCHAR", defused) : select;
  let rows = 0;
  await writeAtomically(path, async (draft) => {
    const result = await store.duckdb.run(`copy (${copied}) to ${quoteText(draft)} (format ${format})`);
    rows = Number(result.getRows()[0][0]);
  });
  return { path, rows };
}

/** A spreadsheet runs text that starts like a formula; an apostrophe before it keeps it text. Numbers are spared. */
function defused(column: string): string {
  return String.raw`case
    when regexp_matches(${column}, '^[-+=@\t\r]') and not regexp_matches(${column}, '^-[\d.,]*$') then '''' || ${column}
    else ${column} end`;
}
