import { translate } from "../engine/dialect.ts";
import { duckdbDialect } from "../engine/duckdb/dialect.ts";
import { type Part, quoteText } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { writeAtomically } from "../workspace/files.ts";
import { FORMULA, NEGATIVE_NUMBER } from "./csv_text.ts";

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
    const file = quoteText(draft);
    const result = await store.duckdb.run(`copy (${copied}) to ${file} (format ${format})`);
    rows = Number(result.getRows()[0][0]);
  });
  return { path, rows };
}

/** What `defuse` does, in SQL. */
function defused(column: string): string {
  const formula = quoteText(FORMULA.source);
  const negativeNumber = quoteText(NEGATIVE_NUMBER.source);
  return `
    case
      when regexp_matches(${column}, ${formula}) and not regexp_matches(${column}, ${negativeNumber})
        then '''' || ${column}
      else ${column}
    end`;
}
