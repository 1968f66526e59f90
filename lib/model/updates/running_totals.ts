import { name, names, type Part, type Sql, sql, Swapped, tablesOf, unionAll } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import type { Update } from "./update.ts";

export interface Totals {
  /** The table whose rows are added up. */
  of: TableSpec;
  /** Gives the model's key and `sums`, and reads no other table. */
  totals: Part;
  /** Counts and exact sums that are never null. The first counts the rows. */
  sums: readonly string[];
  /** Gives the model's rows from such totals, each of which it keeps as it is. */
  finish(totals: Sql): Part;
}

/** A model's query and its update, which adds the rows that came to its totals, and takes off those that went. */
export function runningTotals({ of, totals, sums, finish }: Totals): { query: Part; update: Update } {
  const update: Update = {
    follows: [of],
    rereads: (context) => tablesOf(finish(sql`totals`), context),
    async apply(model, changes, { store }) {
      const key = names(model.key);
      const signed = (rows: Part, sign: number): Sql =>
        sql`select ${key}, ${
          sums.map((sum) => sql`${sign} * ${name(sum)} as ${name(sum)}`)
        } from ${rows} as part`;
      const parts = Object.entries(changes.get(of.name) ?? {}).map(([side, rows]) =>
        signed(sql`(${new Swapped(totals, [[of, rows]])})`, side === "came" ? 1 : -1)
      );
      await store.replace(
        model,
        finish(sql`(
          select ${key}, ${sums.map((sum) => sql`sum(${name(sum)}) as ${name(sum)}`)}
          from (${unionAll([signed(model, 1), ...parts])}) as parts
          group by ${key} having sum(${name(sums[0], "parts")}) > 0)`),
      );
    },
  };
  return { query: finish(sql`(${totals})`), update };
}
