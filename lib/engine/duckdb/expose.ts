/** Lets DuckDB know the lake's tables and views by their names. */
import { NAMESPACES } from "../../lake/catalog.ts";
import type { Lake } from "../../lake/lake.ts";
import type { Table } from "../../lake/table.ts";
import { scanTable } from "../engine.ts";
import { quoteName } from "../sql.ts";
import type { DuckDb } from "./duckdb.ts";

const LISTS_TABLES = /information_schema|duckdb_|pg_catalog|\bshow\b/i;

/** For some columns of a table, the SQL that a query reads in their place. */
export type ColumnMasks = (table: Table) => Promise<Record<string, string>>;

async function columnsToRead(table: Table, masks?: ColumnMasks): Promise<string> {
  const replaced = Object.entries(await masks?.(table) ?? {})
    .map(([column, mask]) => `${mask} as ${quoteName(column)}`);
  return replaced.length === 0 ? "*" : `* replace (${replaced.join(", ")})`;
}

/** The query of each view by which a DuckDB knows a table. One that is still right need not be made again. */
const exposedIn = new WeakMap<DuckDb, Map<string, string>>();

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && new RegExp(String.raw`(?<!\w)${RegExp.escape(word)}(?!\w)`).test(text);

/** Makes only the tables and views that the query mentions known by their names. Opening all would take time. */
export async function expose(duckdb: DuckDb, lake: Lake, query: string, masks?: ColumnMasks): Promise<void> {
  const mentionedIn = (text: string, names: string[]): string[] => {
    const lowered = text.toLowerCase();
    return LISTS_TABLES.test(query) ? names : names.filter((name) => hasWord(lowered, name.split(".")[1]));
  };
  const views = await Promise.all(mentionedIn(query, lake.names("VIEW")).map((name) => lake.view(name)));
  const allText = [query, ...views.map((view) => view!.query)].join("\n");
  const wanted = new Map<string, string>();
  const absent: string[] = [];
  for (const name of mentionedIn(allText, lake.names("TABLE"))) {
    const table = await lake.table(name);
    if (!table) {
      absent.push(name);
      continue;
    }
    const columns = await columnsToRead(table, masks);
    wanted.set(name, `select ${columns} from ${await scanTable(duckdb, table)}`);
  }
  const readable = views.filter((view) => !absent.some((name) => view!.query.includes(name)));

  const exposed = exposedIn.get(duckdb) ?? new Map<string, string>();
  const gone = mentionedIn(allText, [...exposed.keys()]).filter((name) => !wanted.has(name));
  const changed = [...wanted].filter(([name, select]) => exposed.get(name) !== select);
  // The columns of a view's tables may have changed, so it is always made again.
  const created = [...changed, ...readable.map((view) => [view!.name, view!.query])];
  const quoted = (name: string): string => name.split(".").map(quoteName).join(".");
  const statements = [
    ...exposed.size > 0
      ? []
      : NAMESPACES.map((name) => `drop schema if exists ${name} cascade; create schema ${name}`),
    ...gone.map((name) => `drop view if exists ${quoted(name)}`),
    ...created.map(([name, select]) => `create or replace view ${quoted(name)} as ${select}`),
  ];
  // After a failure it is not known which of them ran, and the next query starts afresh.
  exposedIn.delete(duckdb);
  if (statements.length > 0) await duckdb.run(statements.join("\n;"));
  for (const name of gone) exposed.delete(name);
  for (const [name, select] of created) exposed.set(name, select);
  exposedIn.set(duckdb, exposed);
}
