import { sql } from "../../engine/sql.ts";
import { castColumns } from "../../engine/store.ts";
import { netDifference } from "../change_log.ts";
import { Differences, type RowByRow } from "./differences.ts";
import type { Update } from "./update.ts";

/**
 * For a small table whose inputs change more often than its rows do. The table keeps its version while the rows are
 * the same, so the models that read it are not rebuilt. The query runs whole, unless it reads the changed tables
 * only through the queries that it `follows`, and their rows are as they were.
 */
export function ifDifferent(follows: RowByRow["follows"] = []): Update {
  return {
    async apply(model, earlier, build) {
      const { store } = build;
      if (await new Differences(earlier, build).miss(model.query, follows)) return true;
      const typed = castColumns(model);
      const rows = await store.hold(sql`select ${typed} from (${model.query}) as found`);
      const { inserted, deleted } = await netDifference(store, model, rows, model);
      if (inserted || deleted) await store.replace(model, sql`select * from ${rows} as found`);
      return true;
    },
  };
}
