import { name, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { TableSpec } from "../../lake/table.ts";
import { keysChanged, withKeyIn } from "./keyed.ts";
import type { Pieces } from "./running_totals.ts";

export interface Groups {
  /** The table that puts each `member` in one `group`. Neither column is ever null. */
  roster: TableSpec;
  member: string;
  group: string;
  /** More tables with the column `member`. */
  others: readonly TableSpec[];
}

/** For totals that add up over groups but not over rows, such as a count of persons, each with several accounts. */
export function groupsOf({ roster, member, group, others }: Groups): Pieces {
  const inputs = [roster, ...others];
  return {
    inputs,
    async changed(changes, store) {
      const asItWas = (table: TableSpec): Part => changes.get(table.name)?.before ?? table;
      const touched = keysChanged(changes, inputs.map((table) => [table, name(member)]));
      // A member that moves changes the group that it left too.
      const rosters = [roster, changes.get(roster.name)?.deleted ?? []].flat() as Part[];
      const select = (wanted: string, by: string, keys: Part): Promise<Sql> =>
        store.hold(
          unionAll(rosters.map((rows) =>
            sql`select ${name(wanted)} from ${withKeyIn(rows, name(by), keys)} as listed`
          )),
        );
      const members = await select(member, group, await select(group, member, touched));
      const narrowed = (rowsOf: (table: TableSpec) => Part): [TableSpec, Part][] =>
        inputs.map((table) => [table, withKeyIn(rowsOf(table), name(member), members)]);
      return { now: narrowed((table) => table), then: narrowed(asItWas) };
    },
  };
}
