import { isIn, name, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";

/** The name of a column, or an expression. */
export type Key = string | Sql;

/** An input, and the key that each of its rows belongs to. */
export type KeyedInput = readonly [table: TableSpec, key: Key];

const valueOf = (key: Key): Sql => typeof key === "string" ? name(key) : key;

/** Queries for the keys of the inserted and the deleted rows, each with the one column `changed_key`. */
export function keysChanged(changes: ReadonlyMap<string, RowChanges>, inputs: readonly KeyedInput[]): Sql[] {
  return inputs.flatMap(([table, key]) => {
    const { inserted, deleted } = changes.get(table.name) ?? {};
    const value = valueOf(key);
    return [inserted, deleted].flatMap((rows) =>
      rows ? [sql`select ${value} as changed_key from ${rows} as changed`] : []
    );
  });
}

/** Holds the keys that such queries give, each once, as `column`. */
export function holdDistinct(store: Store, queries: readonly Sql[], column: string): Promise<Sql> {
  const keys = unionAll(queries);
  const keyColumn = name(column);
  return store.hold(sql`select distinct changed_key as ${keyColumn} from (${keys}) as changed`);
}

/** The rows whose key is in `keys`, a held relation with one column. */
export function withKeyIn(rows: Part, key: Key, keys: Part): Sql {
  const value = valueOf(key);
  const wanted = sql`select * from ${keys} as wanted`;
  // A join on a column lets DuckDB skip files. One on an expression with a subquery can become a cross product.
  const isWanted = typeof key === "string" ? sql`${value} in (${wanted})` : isIn(value, wanted);
  return sql`(select * from ${rows} as keyed where ${isWanted})`;
}
