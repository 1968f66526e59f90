import { name, names, type Part, type Sql, sql, Swapped, tablesOf, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";
import type { Update } from "./update.ts";

/** What totals add up over: pieces of the inputs, each of which adds its share whatever the others are. */
export interface Pieces {
  inputs: readonly TableSpec[];
  /** The pieces that changed, as they are and as they were: a relation in place of each input. */
  changed(changes: ReadonlyMap<string, RowChanges>, store: Store): Promise<{ now: Swaps; then?: Swaps }>;
}

type Swaps = Swapped["swaps"];

export const rowsOf = (table: TableSpec): Pieces => ({
  inputs: [table],
  changed(changes) {
    const { inserted, deleted } = changes.get(table.name)!;
    return Promise.resolve({ now: [[table, inserted]], then: deleted ? [[table, deleted]] : undefined });
  },
});

export interface Totals {
  over: Pieces;
  /** Gives the model's key and `sums`, and reads only the pieces' inputs. */
  totals: Part;
  /** Counts and exact sums that are never null. The first counts the rows. */
  sums: readonly string[];
  /** Gives the model's rows from such totals, each of which it keeps as it is. */
  finish(totals: Sql): Part;
}

/** A model's query and its update, which takes the changed pieces' old shares off its totals, and adds their new. */
export function runningTotals({ over, totals, sums, finish }: Totals): { query: Part; update: Update } {
  const update: Update = {
    follows: over.inputs,
    rereads: (context) => tablesOf(finish(sql`totals`), context),
    async apply(model, changes, { store }) {
      const key = names(model.key);
      const signed = (rows: Part, sign: number): Sql =>
        sql`select ${key}, ${
          sums.map((sum) => sql`${sign} * ${name(sum)} as ${name(sum)}`)
        } from ${rows} as part`;
      const shares = (swaps: Swaps | undefined, sign: number): Sql[] =>
        swaps ? [signed(sql`(${new Swapped(totals, swaps)})`, sign)] : [];
      const pieces = changes.size > 0 ? await over.changed(changes, store) : undefined;
      const parts = [signed(model, 1), ...shares(pieces?.now, 1), ...shares(pieces?.then, -1)];
      await store.replace(
        model,
        finish(sql`(
          select ${key}, ${sums.map((sum) => sql`sum(${name(sum)}) as ${name(sum)}`)}
          from (${unionAll(parts)}) as parts
          group by ${key} having sum(${name(sums[0], "parts")}) > 0)`),
      );
    },
  };
  return { query: finish(sql`(${totals})`), update };
}
