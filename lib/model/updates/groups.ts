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
      const changed = keysChanged(changes, inputs.map((table) => [table, member]));
      const changedMembers = await store.hold(sql`select * from ${changed} as changed`);
      // A member that moves changes the group that it left too.
      const deleted = changes.get(roster.name)?.deleted;
      const rosters: Part[] = deleted ? [roster, deleted] : [roster];
      const lookUp = (wanted: string, by: string, keys: Part): Promise<Sql> => {
        const column = name(wanted);
        const listed = rosters.map((rows) => withKeyIn(rows, by, keys));
        return store.hold(unionAll(listed.map((rows) => sql`select ${column} from ${rows} as listed`)));
      };
      const changedGroups = await lookUp(group, member, changedMembers);
      const members = await lookUp(member, group, changedGroups);
      const ofMembers = (rows: Part): Sql => withKeyIn(rows, member, members);
      return {
        after: inputs.map((table) => [table, ofMembers(table)]),
        before: inputs.map((table) => [table, ofMembers(changes.get(table.name)?.before ?? table)]),
      };
    },
  };
}

/** The same for the groups of a table's rows that have one value in a column, as the lines of an order do. */
export function rowsSharing(table: TableSpec, column: string): Pieces {
  return {
    inputs: [table],
    async changed(changes, store) {
      const changed = keysChanged(changes, [[table, column]]);
      const keys = await store.hold(sql`select * from ${changed} as changed`);
      // A join would not find the group of the rows that have no value.
      const nulls = await store.rows(sql`select * from ${keys} as changed where changed_key is null`);
      if (nulls.length > 0) return undefined;
      return {
        after: [[table, withKeyIn(table, column, keys)]],
        before: [[table, withKeyIn(changes.get(table.name)!.before, column, keys)]],
      };
    },
  };
}
