/**
 * For a dataset whose rows only mean something together, as the lines of an order do. Its own steps compare the
 * files that deliver a group, and complete the rows that are loaded.
 */
import type { Part, Sql } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { Batch } from "./batch.ts";

export interface Step {
  name: string;
  /**
   * It is given `rows`, `file_edges` and the earlier steps, by name; and `fates`, once they are decided. `withheld`
   * has the positions of loaded rows that a rule will take out, and that must not carry what is the whole group's.
   * `content` is an expression over `rows` that is equal for rows that say the same.
   */
  query(relations: Record<string, Part>): Sql;
}

export interface Grouping {
  /** Where this `input` has a value, the group's `column` has the same one, or else is blank. */
  number: { input: string; column: string };
  /** Rows with the same values in these columns of the last `compare` step are versions of each other. */
  versionKey: readonly string[];
  /**
   * The last gives one row for each of `rows`, with what `fatesOf` reads but `_content`, and two columns more. A key
   * that is in no batch from `_restated_in` on is dropped, and a row that is not `_is_contested` is simply loaded.
   */
  compare: readonly Step[];
  /** The last gives the rows of silver: each loaded row, and any that are inferred from it. */
  complete: readonly Step[];
  /** True of a row of silver that was not delivered, and that the ledger therefore does not count. */
  isInferred: Part;
  /** A table that the steps read for some batches. While there is such a batch, a change to it means a rebuild. */
  lookup: { table: TableSpec; isNeededBy(batch: Batch): boolean };
  shortcut: Shortcut;
}

/** In a large delivery, the groups that need next to nothing from the steps skip them. It changes no result. */
export interface Shortcut {
  /** False for a file in which hardly any group will qualify, so that looking for them would not pay. */
  suits(batch: Batch): boolean;
  /**
   * True of a row that the steps would change at most as `amended` does, provided that the same holds for the rest
   * of its group, that they come in one file, agree on `agreeOn` and have different keys.
   */
  standsAlone: Part;
  agreeOn: readonly Part[];
  /** True of a row that makes its group need `amendments`. */
  needsAmending: Part;
  /** What that step reads of each row besides its position, by name. */
  outline: Record<string, Part>;
  /** It is given those columns of such groups as `rows`, and gives at most one row for each position. */
  amendments: Step;
  /** The columns that change, in terms of the row and its amendment, whose columns are null if it has none. */
  amended: Record<string, Part>;
}
