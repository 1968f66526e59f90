import { names, type Part, sql, Swapped } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import { rowsIn } from "../change_log.ts";
import type { Update } from "./update.ts";

/**
 * For inputs of which each row gives its own output rows, whatever the other rows are, and of which no two are
 * joined. The query runs on just the inserted and deleted rows.
 */
export function rowByRow(inputs: readonly TableSpec[]): Update {
  return {
    follows: inputs,
    async apply(model, changes, { store }) {
      const on = (side: "inserted" | "deleted"): Part =>
        new Swapped(
          model.query,
          inputs.map((one) => [one, changes.get(one.name)?.[side] ?? rowsIn(one, [])]),
        );
      if ([...changes.values()].some(({ deleted }) => deleted)) {
        const gone = await store.hold(sql`select ${names(model.key)} from (${on("deleted")}) as gone`);
        await store.remove(model, gone, model.key);
      }
      await store.append(model, on("inserted"));
    },
  };
}
