import { name, type Part, sql, Swapped } from "../../engine/sql.ts";
import { rowsIn } from "../change_log.ts";
import { Differences } from "./differences.ts";
import { holdDistinct, type KeyedInput, keysChanged, withKeyIn } from "./keyed.ts";
import type { Lookup } from "./lookups.ts";
import { changesOf, type Update } from "./update.ts";

/** The tables in which some `rows`, which have the model's key column, look something up. */
export interface KeyedLookups {
  rows: Part;
  lookups: readonly Lookup[];
}

/**
 * For a model whose rows with one value of `column` follow from the inputs' rows with that key alone. The query
 * runs on all rows of the keys that changed, or that a changed lookup concerns. `column` is never null.
 */
export function keyByKey(column: string, inputs: readonly KeyedInput[], lookingUp?: KeyedLookups): Update {
  const tables = inputs.map(([table]) => table);
  const lookups = lookingUp?.lookups ?? [];
  return {
    async apply(model, earlier, build) {
      const { store, changeLog } = build;
      const changes = await changesOf(tables, earlier, build, lookups.map(({ table }) => table));
      const concerned = changes && await new Differences(earlier, build).concernedBy(lookups);
      if (!changes || !concerned) return false;
      const keyColumn = name(column);
      const keys = [
        ...keysChanged(changes, inputs),
        ...concerned.map((condition) =>
          sql`select ${keyColumn} as changed_key from ${lookingUp!.rows} as stored where ${condition}`
        ),
      ];
      if (keys.length === 0) return true;
      const changedKeys = await holdDistinct(store, keys, column);
      const narrowed = new Swapped(
        model.query,
        inputs.map(([table, key]) => [table, withKeyIn(table, key, changedKeys)]),
      );

      const old = await store.lake.draft(model);
      await store.remove(model, changedKeys, [column]);
      const files = await store.append(model, withKeyIn(sql`(${narrowed})`, column, changedKeys));
      await changeLog.record(store, old, files, withKeyIn(rowsIn(model, old.files), column, changedKeys));
      return true;
    },
  };
}
