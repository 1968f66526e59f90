import { translate } from "../engine/dialect.ts";
import { duckdbDialect } from "../engine/duckdb/dialect.ts";
import { type Context, type Part, render, tablesOf } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import type { TableSpec } from "../lake/table.ts";
import { digest } from "../workspace/digest.ts";

/**
 * Changes when the query would: with its text, a helper function, or a setting that it uses, and with no
 * other setting. It is the same on every engine, so changing engines rebuilds nothing.
 */
export function definitionOf(table: TableSpec, query: Part, context: Context): string {
  const columns = Object.entries(table.columns).map(([name, { type }]) => [name, type]);
  return digest(
    columns,
    table.partition,
    translate(render(query, context), duckdbDialect).replaceAll(/\n\s*/g, " "),
  );
}

/** The present version of each table that `query` reads. */
export async function versionsRead(store: Store, query: Part): Promise<Record<string, string>> {
  const versions = tablesOf(query, store.context).map(async ({ name }) =>
    [name, await store.lake.version(name)] as const
  );
  return Object.fromEntries(await Promise.all(versions));
}

/** The state that a table last saved under `key`, and its version then. */
export async function lastSavedState<T>(
  store: Store,
  table: TableSpec,
  key: string,
): Promise<{ version: string; state: T } | null> {
  return JSON.parse((await store.lake.table(table.name))?.properties[`tillhouse.${key}`] ?? "null");
}

/** The state that a table saved under `key`. It is void once anything else changes the rows. */
export async function loadState<T>(store: Store, table: TableSpec, key: string): Promise<T | undefined> {
  const saved = await lastSavedState<T>(store, table, key);
  return saved?.version === (await store.lake.table(table.name))?.version ? saved?.state : undefined;
}

export async function saveState(store: Store, table: TableSpec, key: string, state: unknown): Promise<void> {
  const { version } = await store.lake.draft(table);
  await store.setProperties(table, { [`tillhouse.${key}`]: JSON.stringify({ version, state }) });
}
