import { name, type Part, Scan, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { type DataFile, type TableSpec, without } from "../../lake/table.ts";
import type { RowChanges } from "../change_log.ts";
import { holdDistinct, keysChanged, withKeyIn } from "./keyed.ts";
import type { ChangedPieces, Pieces } from "./running_totals.ts";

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
      const changedMembers = await holdDistinct(store, changed, member);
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
      return bothVersions(inputs, changes, (rows) => withKeyIn(rows, member, members));
    },
  };
}

/** The same for the groups of a table's rows that have one value in a column, as the lines of an order do. */
export function rowsSharing(table: TableSpec, column: string): Pieces {
  return {
    inputs: [table],
    async changed(changes, store) {
      const keys = await holdDistinct(store, keysChanged(changes, [[table, column]]), "changed_key");
      // A join would not find the group of the rows that have no value.
      const nulls = await store.rows(sql`select * from ${keys} as changed where changed_key is null`);
      if (nulls.length > 0) return undefined;
      return bothVersions([table], changes, (rows) => withKeyIn(rows, column, keys));
    },
  };
}

/** What `narrow` leaves of the tables as they are and as they were. The files that both have are read once. */
function bothVersions(
  tables: readonly TableSpec[],
  changes: ReadonlyMap<string, RowChanges>,
  narrow: (rows: Part) => Sql,
): ChangedPieces {
  const versions = tables.map((table, at) => {
    const rowsOf = (pick: (present: DataFile[], earlier: DataFile[]) => DataFile[]): Sql =>
      narrow(new Scan(table, ({ files }) => pick(files, changes.get(table.name)?.earlierFiles ?? files)));
    const kept = rowsOf((present, earlier) => without(present, without(present, earlier)));
    const added = rowsOf((present, earlier) => without(present, earlier));
    const removed = rowsOf((present, earlier) => without(earlier, present));
    const step = name(`_kept_${at}`);
    const withKept = (rows: Sql): Sql => sql`(select * from ${step} union all select * from ${rows} as own)`;
    return { table, step: sql`${step} as ${kept}`, after: withKept(added), before: withKept(removed) };
  });
  return {
    steps: versions.map(({ step }) => step),
    after: versions.map(({ table, after }) => [table, after]),
    before: versions.map(({ table, before }) => [table, before]),
  };
}
