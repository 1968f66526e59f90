import type { Context, Part } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";
import type { Build } from "../node.ts";

/** A way to bring a model up to date that costs less than its query, and gives the same rows. */
export interface Update {
  /** The inputs whose changes it needs. */
  follows: readonly TableSpec[];
  /** Inputs that it reads whole, and that may therefore change in any way. Any other change means a rebuild. */
  rereads?(context: Context): readonly TableSpec[];
  /** `changes` has the followed inputs that changed, by name. */
  apply(
    model: TableSpec & { key: readonly string[]; query: Part },
    changes: ReadonlyMap<string, RowChanges>,
    build: Build,
  ): Promise<void>;
}
