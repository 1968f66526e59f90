import { sql } from "../../engine/sql.ts";
import { castColumns } from "../../engine/store.ts";
import { Differences, type RowByRow } from "./differences.ts";
import type { Update } from "./update.ts";

/** For a model in which each row of some inputs gives its own rows. The query runs on the rows that changed. */
export function rowByRow(follows: RowByRow["follows"], lookups: RowByRow["lookups"] = []): Update {
  return {
    async apply(model, earlier, build) {
      const { store, changeLog } = build;
      const query = { ...model, rows: sql`(${model.query})`, byRow: { follows, lookups } };
      const difference = await new Differences(earlier, build).byRow(query);
      if (!difference) return false;
      const old = await store.lake.draft(model);
      const typed = castColumns(model);
      const deleted = difference.deleted &&
        await store.hold(sql`select ${typed} from ${difference.deleted} as deleted`);
      if (deleted) await store.remove(model, deleted, model.key);
      const files = difference.inserted
        ? await store.append(model, sql`select * from ${difference.inserted} as inserted`)
        : [];
      // A large file is rewritten for the sake of one row, and finding that row again would take longer still.
      await changeLog.record(store, old, files, deleted);
      return true;
    },
  };
}
