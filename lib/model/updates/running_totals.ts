import { name, names, type Part, type Sql, sql, Swapped, tablesOf, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";
import { changesOf, type Update } from "./update.ts";

/** What totals add up over: pieces of the inputs, each of which adds its share whatever the others are. */
export interface Pieces {
  inputs: readonly TableSpec[];
  /** Gives nothing if the pieces that changed cannot be picked out. */
  changed(changes: ReadonlyMap<string, RowChanges>, store: Store): Promise<ChangedPieces | undefined>;
}

/** The pieces that changed, as they are and as they were: a relation in place of each input. */
export interface ChangedPieces {
  /** Steps of a `with` clause, which both may read. */
  steps?: readonly Sql[];
  after: Swaps;
  before?: Swaps;
}

type Swaps = Swapped["swaps"];

export const rowsOf = (table: TableSpec): Pieces => ({
  inputs: [table],
  changed(changes) {
    const { inserted, deleted } = changes.get(table.name)!;
    return Promise.resolve({ after: [[table, inserted]], before: deleted ? [[table, deleted]] : undefined });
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
    async apply(model, earlier, build) {
      const { store } = build;
      const reread = tablesOf(finish(sql`totals`), store.context);
      const changes = await changesOf(over.inputs, earlier, build, reread);
      if (!changes) return false;
      const key = names(model.key);
      const measures = names(sums);
      const signed = (rows: Part, sign: number): Sql => {
        const values = measures.map((measure) => sql`${sign} * ${measure} as ${measure}`);
        return sql`select ${key}, ${values} from ${rows} as part`;
      };
      const totalsOver = (swaps: Swaps): Sql => {
        const swapped = new Swapped(totals, swaps);
        return sql`(${swapped})`;
      };

      const terms = [signed(model, 1)];
      let steps = sql``;
      if (changes.size > 0) {
        const pieces = await over.changed(changes, store);
        if (!pieces) return false;
        if (pieces.steps) steps = sql`with ${pieces.steps}`;
        terms.push(signed(totalsOver(pieces.after), 1));
        if (pieces.before) terms.push(signed(totalsOver(pieces.before), -1));
      }
      const parts = unionAll(terms);
      const summed = measures.map((measure) => sql`sum(${measure}) as ${measure}`);
      const rowCount = name(sums[0], "parts");
      const newTotals = sql`(
        ${steps}
        select ${key}, ${summed}
        from (${parts}) as parts
        group by ${key}
        having sum(${rowCount}) > 0
      )`;
      await store.replace(model, finish(newTotals));
      return true;
    },
  };
  return { query: finish(sql`(${totals})`), update };
}
