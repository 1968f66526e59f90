/** Which rows were inserted into a table, and which were deleted, since one of its versions. */
import { type Part, Scan, sql } from "../engine/sql.ts";
import { columnsOf, type Store } from "../engine/store.ts";
import { filledColumnsOf } from "../lake/bounds.ts";
import { countRows, type DataFile, specOf, type Table, type TableSpec, without } from "../lake/table.ts";

/** Relations with the table's columns. A row that changed is in both; one that did not may be too. */
export interface RowChanges {
  /** The files of the earlier version. */
  earlierFiles: DataFile[];
  inserted: Part;
  /** Absent when no row was deleted. */
  deleted?: Part;
  /** The columns in which no inserted row has a null, as far as that is known. */
  filledColumns?: readonly string[];
}

/** The same, where either side is absent if it has no rows. */
export type Difference = Partial<Pick<RowChanges, "inserted" | "deleted">>;

/** So few rows are always cheap to compare. */
const FEW_ROWS = 100_000;

export const rowsIn = (table: TableSpec, files: DataFile[]): Scan => new Scan(table, () => files);

/** Works out each change once. What it gives may be held by the engine, and so lasts until that releases. */
export class ChangeLog {
  readonly #known = new Map<string, Promise<RowChanges | undefined>>();

  /** Gives nothing if that version is no longer kept, or if starting afresh costs less than following the changes. */
  async since(store: Store, name: string, version: string): Promise<RowChanges | undefined> {
    const present = await store.lake.table(name);
    if (!present) return undefined;
    const key = cacheKeyOf(store, present, version);
    if (!this.#known.has(key)) this.#known.set(key, compare(store, present, version));
    return await this.#known.get(key);
  }

  /** Whoever has just changed a table knows its changes, though it may have rewritten every file. */
  async record(store: Store, before: Table, added: DataFile[], deleted?: Part): Promise<void> {
    const present = (await store.lake.table(before.name))!;
    const changes = { ...withFilesAdded(before, present, added), deleted };
    this.#known.set(cacheKeyOf(store, present, before.version), Promise.resolve(changes));
  }

  async release(store: Store): Promise<void> {
    this.#known.clear();
    await store.engine.release();
  }
}

const cacheKeyOf = ({ engine }: Store, { name, version }: Table, from: string): string =>
  `${engine.name} ${name} ${from} ${version}`;

const withFilesAdded = (old: Table, present: Table, files: DataFile[]): RowChanges => ({
  earlierFiles: old.files,
  inserted: rowsIn(specOf(present), files),
  filledColumns: filledColumnsOf({ ...present, files }),
});

async function compare(store: Store, present: Table, version: string): Promise<RowChanges | undefined> {
  const old = await store.lake.tableVersion(present.name, version);
  if (old?.lastFieldId !== present.lastFieldId) return undefined;
  const addedFiles = without(present.files, old.files);
  const removedFiles = without(old.files, present.files);
  if (countRows([...addedFiles, ...removedFiles]) > FEW_ROWS + countRows(present.files) / 2) return undefined;
  const table = specOf(present);
  const changes = withFilesAdded(old, present, addedFiles);
  const deleted = rowsIn(table, removedFiles);
  if (removedFiles.length === 0) return changes;
  if (countRows(removedFiles) < FEW_ROWS) return { ...changes, deleted };
  // A large file is rewritten for the sake of one row.
  const net = await netDifference(store, table, changes.inserted, deleted);
  return { ...changes, inserted: rowsIn(table, []), ...net };
}

/** The rows that only `after` has, and those that only `before` has. Each has the table's columns, and no row twice. */
export async function netDifference(
  store: Store,
  table: TableSpec,
  after: Part,
  before: Part,
): Promise<Difference> {
  const columns = columnsOf(table);
  const net = await store.hold(sql`
    with signed as (
      select ${columns}, 1 as _sign from ${after} as inserted
      union all
      select ${columns}, -1 from ${before} as deleted
    )
    select ${columns}, sum(_sign) as _sign
    from signed
    group by ${columns}
    having sum(_sign) <> 0`);
  const sides = await store.rows<{ is_new: boolean }>(
    sql`select distinct _sign > 0 as is_new from ${net} as net`,
  );
  const difference: Difference = {};
  for (const { is_new } of sides) {
    const rows = sql`(select ${columns} from ${net} as net where (_sign > 0) = ${is_new})`;
    difference[is_new ? "inserted" : "deleted"] = rows;
  }
  return difference;
}
