/** Merges a table's files. The rows stay the same, so the table keeps its version and nothing is rebuilt. */
import { refuseAltered } from "../lake/checksums.ts";
import { countRows, type DataFile, specOf } from "../lake/table.ts";
import { TillhouseError } from "../workspace/errors.ts";
import { name, raw, Scan, sql } from "./sql.ts";
import type { Store } from "./store.ts";

const TARGET_BYTES: number = 128 << 20;

export interface CompactOptions {
  /** Rewrite every file of every partition, not only the small ones. */
  isWhole?: boolean;
  targetBytes?: number;
  /** How many files each partition is to have, whatever their size. */
  targetFiles?: number;
  orderBy?: readonly { column: string; isDescending: boolean }[];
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
  const {
    isWhole,
    targetBytes = TARGET_BYTES,
    targetFiles,
    orderBy = [],
    smallBytes = targetBytes / 2,
    leastFiles = 2,
  } = options;
  const table = await store.lake.table(tableName);
  if (!table) return { before: 0, after: 0 };
  const spec = specOf(table);
  const order = orderBy.map(({ column, isDescending }) =>
    sql`${name(column)} ${raw(isDescending ? "desc" : "asc")} nulls last`
  );
  const files: DataFile[] = [];
  for (const partition of Map.groupBy(table.files, (file) => file.partition).values()) {
    const merged = isWhole || targetFiles ? partition : partition.filter(({ bytes }) => bytes < smallBytes);
    const rows = countRows(merged);
    const pieces = Math.min(
      rows,
      targetFiles ?? Math.ceil(merged.reduce((sum, { bytes }) => sum + bytes, 0) / targetBytes),
    );
    if (!isWhole && (merged.length <= pieces || merged.length < leastFiles)) {
      files.push(...partition);
      continue;
    }
    const all = sql`select * from ${new Scan(spec, () => merged)} as stored ${
      order.length > 0 ? sql`order by ${order}` : sql``
    }`;
    const source = pieces > 1 ? await store.local.hold(all) : undefined;
    const written: DataFile[] = [];
    for (let piece = 0; piece < pieces; piece++) {
      const [first, end] = [piece, piece + 1].map((at) => Math.floor(rows * at / pieces));
      const query = source
        ? sql`select * from ${source} where rowid >= ${first} and rowid < ${end} order by rowid`
        : all;
      written.push(
        await store.duckdb.writeInOrder(await store.local.compile(query), table, partition[0].partition),
      );
    }
    await store.duckdb.release();
    await refuseAltered(merged);
    if (countRows(written) !== rows) {
      throw new TillhouseError(
        `${tableName}: ${rows} rows became ${countRows(written)}, so nothing was changed.`,
      );
    }
    files.push(...partition.filter((file) => !merged.includes(file)), ...written);
  }
  if (files.some(({ path }) => !table.files.some((file) => file.path === path))) {
    store.lake.put({ ...table, files });
  }
  return { before: table.files.length, after: files.length };
}
