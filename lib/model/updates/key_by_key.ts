import { isIn, name, type Part, type Sql, sql, Swapped, unionAll } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import { rowsIn } from "../change_log.ts";
import type { Update } from "./update.ts";

/** An input, and the key that each of its rows belongs to. */
export type KeyedInput = readonly [table: TableSpec, key: Part];

/**
 * For a model whose rows with one value of `column` follow from the inputs' rows with that key alone. The query
 * runs on all rows of the keys that changed. `column` is never null.
 */
export function keyByKey(column: string, inputs: readonly KeyedInput[]): Update {
  return {
    follows: inputs.map(([table]) => table),
    async apply(model, changes, { store, changeLog }) {
      const keys = inputs.flatMap(([table, key]) =>
        Object.values(changes.get(table.name) ?? {}).map((rows) =>
          sql`select ${key} as ${name(column)} from ${rows} as changed`
        )
      );
      const touched = await store.hold(
        sql`select distinct ${name(column)} from (${unionAll(keys)}) as touched`,
      );
      const ofTouched = (rows: Part, key: Part = name(column)): Sql =>
        sql`(select * from ${rows} as keyed where ${isIn(key, sql`select * from ${touched} as touched`)})`;
      const narrowed = new Swapped(model.query, inputs.map(([table, key]) => [table, ofTouched(table, key)]));

      const before = await store.lake.draft(model);
      await store.remove(model, touched, [column]);
      const fresh = await store.append(model, ofTouched(sql`(${narrowed})`));
      await changeLog.note(store, before, {
        came: rowsIn(model, fresh),
        went: ofTouched(rowsIn(model, before.files)),
      });
    },
  };
}
