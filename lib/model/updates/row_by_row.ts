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
      const outputOf = (side: "inserted" | "deleted"): Part =>
        new Swapped(
          model.query,
          inputs.map((input) => [input, changes.get(input.name)?.[side] ?? rowsIn(input, [])]),
        );
      if ([...changes.values()].some(({ deleted }) => deleted)) {
        const key = names(model.key);
        const deleted = outputOf("deleted");
        const deletedKeys = await store.hold(sql`select ${key} from (${deleted}) as deleted`);
        await store.remove(model, deletedKeys, model.key);
      }
      await store.append(model, outputOf("inserted"));
    },
  };
}
