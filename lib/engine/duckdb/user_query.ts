/** Runs people's own SQL over the lake, in DuckDB's dialect, without letting it change anything. */
import { NAMESPACES } from "../../lake/catalog.ts";
import type { Lake } from "../../lake/lake.ts";
import { messageOf, UsageError } from "../../workspace/errors.ts";
import { isComment, tokensOf } from "../dialect.ts";
import { scanTable } from "../engine.ts";
import { quoteName } from "../sql.ts";
import type { DuckDb } from "./duckdb.ts";

const LISTS_TABLES = /information_schema|duckdb_|pg_catalog|\bshow\b/i;

/** The query without comments or a closing semicolon, so that it can stand inside another. */
export const bareQuery = (query: string): string =>
  tokensOf(query).map((token) => isComment(token) ? " " : token).join("").replace(/[\s;]+$/, "");

/** Makes only the tables and views that the query mentions known by their names. Opening all would take time. */
async function expose(duckdb: DuckDb, lake: Lake, query: string): Promise<void> {
  const mentions = (text: string, name: string): boolean =>
    LISTS_TABLES.test(query) || text.toLowerCase().includes(name.split(".")[1]);
  const create = (name: string, select: string): Promise<unknown> =>
    duckdb.run(`create or replace view ${name.split(".").map(quoteName).join(".")} as ${select}`);
  await duckdb.run(
    NAMESPACES.map((namespace) => `drop schema if exists ${namespace} cascade; create schema ${namespace}`)
      .join(";"),
  );
  const views = await Promise.all(
    lake.names("VIEW").filter((name) => mentions(query, name)).map((name) => lake.view(name)),
  );
  const allText = [query, ...views.map((view) => view!.query)].join("\n");
  const absent: string[] = [];
  for (const name of lake.names("TABLE").filter((name) => mentions(allText, name))) {
    const table = await lake.table(name);
    if (table) await create(name, `select * from ${await scanTable(duckdb, table)}`);
    else absent.push(name);
  }
  for (const view of views) {
    if (!absent.some((name) => view!.query.includes(name))) await create(view!.name, view!.query);
  }
}

/** Readies the tables of one query, and gives it back as a subquery, in which form it can only read. */
export async function prepareQuery(duckdb: DuckDb, lake: Lake, query: string): Promise<string> {
  const bare = bareQuery(query);
  if (bare.trim() === "" || tokensOf(bare).includes(";")) throw new UsageError("Give exactly one query.");
  if (!/^[\s(]*(select|with|from|values|table|describe|summarize|show|pivot|unpivot)\b/i.test(bare)) {
    throw new UsageError(
      "Only a query that reads, such as SELECT or DESCRIBE, can be run. The pipeline alone writes.",
    );
  }
  // On its own it must parse, or a stray bracket could close the subquery.
  await duckdb.connection.extractStatements(bare).catch((error) => {
    throw new UsageError(messageOf(error), { cause: error });
  });
  await expose(duckdb, lake, bare);
  return `select * from (${bare})`;
}
