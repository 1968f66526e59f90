/** Runs people's own SQL over the lake, in DuckDB's dialect, without letting it change anything. */
import type { Lake } from "../../lake/lake.ts";
import { countRows } from "../../lake/table.ts";
import { messageOf, UsageError } from "../../workspace/errors.ts";
import { isComment, tokensOf } from "../dialect.ts";
import { quoteText } from "../sql.ts";
import type { DuckDb } from "./duckdb.ts";
import { type ColumnMasks, expose } from "./expose.ts";

export type { ColumnMasks };

/** The query without comments or a closing semicolon, so that it can stand inside another. */
export const bareQuery = (query: string): string =>
  tokensOf(query).map((token) => isComment(token) ? " " : token).join("").replace(/[\s;]+$/, "");

/** DuckDB would list only the schema `main`, which holds none of the lake's tables. */
async function tableList(lake: Lake): Promise<string> {
  const tables = await Promise.all(lake.names("TABLE").map((name) => lake.table(name)));
  const rows = [
    ...tables.filter((table) => table !== undefined).map((
      { name, files },
    ) => [quoteText(name), countRows(files)]),
    ...lake.names("VIEW").map((name) => [quoteText(name), "null"]),
  ];
  const values = rows.map(([name, count]) => `(${name}, ${count})`).join(", ");
  return `select * from (values ${values}) as tables(name, rows) order by name`;
}

/** The query as it was written, comments and all, so that an error can quote it. */
function withoutSemicolons(query: string): string {
  return tokensOf(query).filter((token) => token !== ";").join("");
}

/**
 * Readies the tables of one query, and gives it back as a subquery, in which form it can only read. Its text starts
 * on the second line, and shares no line with the text around it.
 */
export async function prepareQuery(
  duckdb: DuckDb,
  lake: Lake,
  query: string,
  masks?: ColumnMasks,
): Promise<string> {
  const bare = bareQuery(query);
  if (bare.trim() === "" || tokensOf(bare).includes(";")) throw new UsageError("Give exactly one query.");
  if (!/^[\s(]*(select|with|from|values|table|describe|summarize|show|pivot|unpivot)\b/i.test(bare)) {
    throw new UsageError(
      "Only a query that reads, such as SELECT or DESCRIBE, can be run. The pipeline alone writes.",
    );
  }
  if (/^\s*show\s+tables$/i.test(bare)) return await tableList(lake);
  const written = `\n${withoutSemicolons(query)}`;
  // On its own it must parse, or a stray bracket could close the subquery.
  await duckdb.connection.extractStatements(written).catch((error) => {
    throw new UsageError(messageOf(error), { cause: error });
  });
  await expose(duckdb, lake, bare, masks);
  return `select * from (${written}\n)`;
}
