/** Merges a table's files. The rows stay the same, so the table keeps its version and nothing is rebuilt. */
import { countRows, type DataFile, specOf, type Table } from "../lake/table.ts";
import { TillhouseError } from "../workspace/errors.ts";
import { name, Scan, type Sql, sql } from "./sql.ts";
import type { Store } from "./store.ts";

const TARGET_BYTES: number = 128 << 20;

interface SortKey {
  column: string;
  isDescending: boolean;
}

export interface CompactOptions {
  /** Rewrite every file of every partition, not only the small ones. */
  isWhole?: boolean;
  targetBytes?: number;
  /** How many files each partition is to have, whatever their size. */
  targetFiles?: number;
  orderBy?: readonly SortKey[];
  /** What counts as small; half the target unless given. */
  smallBytes?: number;
  /** How many small files make a partition worth merging. */
  leastFiles?: number;
}

/** Gives how many files the table had, and has. */
export async function compact(
  store: Store,
  tableName: string,
  options: CompactOptions = {},
): Promise<{ before: number; after: number }> {
  const { isWhole, targetBytes = TARGET_BYTES, targetFiles, orderBy = [], leastFiles = 2 } = options;
  const { smallBytes = targetBytes / 2 } = options;
  const table = await store.lake.table(tableName);
  if (!table) return { before: 0, after: 0 };
  for (const partition of Map.groupBy(table.files, (file) => file.partition).values()) {
    const originals = isWhole || targetFiles
      ? partition
      : partition.filter(({ bytes }) => bytes < smallBytes);
    const rows = countRows(originals);
    const totalBytes = originals.reduce((sum, { bytes }) => sum + bytes, 0);
    const pieces = Math.min(rows, targetFiles ?? Math.ceil(totalBytes / targetBytes));
    if (!isWhole && (originals.length <= pieces || originals.length < leastFiles)) continue;
    const copies = await rewrite(store, table, originals, pieces, orderBy);
    const copiedRows = countRows(copies);
    if (copiedRows !== rows) {
      throw new TillhouseError(`${tableName}: ${rows} rows became ${copiedRows}, so nothing was changed.`);
    }
    await store.lake.swapFiles(specOf(table), originals, copies, { hasSameRows: true });
  }
  return { before: table.files.length, after: (await store.lake.table(tableName))!.files.length };
}

/** Writes the rows of some files of one partition as `pieces` files of equal length. */
async function rewrite(
  { local: store }: Store,
  table: Table,
  files: DataFile[],
  pieces: number,
  orderBy: readonly SortKey[],
): Promise<DataFile[]> {
  const stored = new Scan(specOf(table), () => files);
  const order = orderByClause(orderBy);
  const all = sql`select * from ${stored} as stored ${order}`;
  const sorted = pieces > 1 ? await store.hold(all) : undefined;
  const startOf = (piece: number): number => Math.floor(countRows(files) * piece / pieces);
  const written: DataFile[] = [];
  for (let piece = 0; piece < pieces; piece++) {
    const start = startOf(piece);
    const end = startOf(piece + 1);
    const query = sorted
      ? sql`select * from ${sorted} where rowid >= ${start} and rowid < ${end} order by rowid`
      : all;
    written.push(await store.duckdb.writeInOrder(await store.compile(query), table, files[0].partition));
  }
  await store.duckdb.release();
  return written;
}

function orderByClause(keys: readonly SortKey[]): Sql {
  const terms = keys.map((key) => {
    const column = name(key.column);
    return key.isDescending ? sql`${column} desc nulls last` : sql`${column} asc nulls last`;
  });
  return terms.length > 0 ? sql`order by ${terms}` : sql``;
}
