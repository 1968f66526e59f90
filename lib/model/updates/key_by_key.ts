import { name, sql, Swapped } from "../../engine/sql.ts";
import { rowsIn } from "../change_log.ts";
import { type KeyedInput, keysChanged, withKeyIn } from "./keyed.ts";
import { changesOf, type Update } from "./update.ts";

/**
 * For a model whose rows with one value of `column` follow from the inputs' rows with that key alone. The query
 * runs on all rows of the keys that changed. `column` is never null.
 */
export function keyByKey(column: string, inputs: readonly KeyedInput[]): Update {
  return {
    async apply(model, earlier, build) {
      const { store, changeLog } = build;
      const changes = await changesOf(inputs.map(([table]) => table), earlier, build);
      if (!changes) return false;
      const keyColumn = name(column);
      const changed = keysChanged(changes, inputs);
      const changedKeys = await store.hold(
        sql`select changed_key as ${keyColumn} from ${changed} as changed`,
      );
      const narrowed = new Swapped(
        model.query,
        inputs.map(([table, key]) => [table, withKeyIn(table, key, changedKeys)]),
      );

      const old = await store.lake.draft(model);
      await store.remove(model, changedKeys, [column]);
      const newFiles = await store.append(model, withKeyIn(sql`(${narrowed})`, column, changedKeys));
      const before = rowsIn(model, old.files);
      await changeLog.record(store, old, {
        before,
        inserted: rowsIn(model, newFiles),
        deleted: withKeyIn(before, column, changedKeys),
        filledColumns: [column],
      });
      return true;
    },
  };
}
