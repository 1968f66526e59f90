import { isIn, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";

/** An input, and the key that each of its rows belongs to. */
export type KeyedInput = readonly [table: TableSpec, key: Part];

/** A relation with one column, `changed_key`: the keys of the inserted and deleted rows. */
export function keysChanged(changes: ReadonlyMap<string, RowChanges>, inputs: readonly KeyedInput[]): Sql {
  const keys = inputs.flatMap(([table, key]) => {
    const { inserted, deleted } = changes.get(table.name) ?? {};
    return [inserted, deleted].flatMap((rows) =>
      rows ? [sql`select ${key} as changed_key from ${rows} as changed`] : []
    );
  });
  const allKeys = unionAll(keys);
  return sql`(select distinct changed_key from (${allKeys}) as changed)`;
}

/** The rows whose key is in `keys`, a relation with one column. */
export function withKeyIn(rows: Part, key: Part, keys: Part): Sql {
  const isWanted = isIn(key, sql`select * from ${keys} as wanted`);
  return sql`(select * from ${rows} as keyed where ${isWanted})`;
}
