/** Finds the data files that are missing, or are not what the lake recorded. */
import { names, Scan, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { ALTERED, firstAltered } from "../../lake/checksums.ts";
import { countRows, type DataFile, specOf, type Table } from "../../lake/table.ts";
import { messageOf } from "../../workspace/errors.ts";
import { storageOf } from "../../workspace/storage.ts";

export interface Damage {
  table: Table;
  file: DataFile;
  cause: string;
}

/** Reads every value of every table. */
export async function findDamage({ local: store }: Store): Promise<Damage[]> {
  const found: Damage[] = [];
  for (const name of store.lake.names("TABLE")) {
    const table = (await store.lake.table(name))!;
    if (table.files.length === 0 || await faultOf(store, table, table.files) === undefined) continue;
    for (const file of table.files) {
      const cause = await storageOf(file.path).stamp(file.path)
        ? await faultOf(store, table, [file])
        : "is missing";
      if (cause) found.push({ table, file, cause });
    }
  }
  return found;
}

async function faultOf(store: Store, table: Table, files: DataFile[]): Promise<string | undefined> {
  try {
    if (await firstAltered(files)) return ALTERED;
    const columns = names(table.fields.map(({ name }) => name));
    const scan = new Scan(specOf(table), () => files);
    // The hash makes the engine decode every value.
    const [{ rows }] = await store.rows<{ rows: number }>(
      sql`select count(*) as rows, max(quick_hash(${columns})) from ${scan} as stored`,
    );
    return rows === countRows(files) ? undefined : `has ${rows} rows, where ${countRows(files)} were written`;
  } catch (error) {
    return `cannot be read: ${messageOf(error).split("\n")[0]}`;
  }
}
