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
      const changedMembers = keysChanged(changes, inputs.map((table) => [table, name(member)]));
      // A member that moves changes the group that it left too.
      const deleted = changes.get(roster.name)?.deleted;
      const rosters: Part[] = deleted ? [roster, deleted] : [roster];
      const lookUp = (wanted: string, by: string, keys: Part): Promise<Sql> => {
        const column = name(wanted);
        const listed = rosters.map((rows) => withKeyIn(rows, name(by), keys));
        return store.hold(unionAll(listed.map((rows) => sql`select ${column} from ${rows} as listed`)));
      };
      const changedGroups = await lookUp(group, member, changedMembers);
      const members = await lookUp(member, group, changedGroups);
      const ofMembers = (rows: Part): Sql => withKeyIn(rows, name(member), members);
      return {
        after: inputs.map((table) => [table, ofMembers(table)]),
        before: inputs.map((table) => [table, ofMembers(changes.get(table.name)?.before ?? table)]),
      };
    },
  };
}
