/** How DuckDB reads and writes the Parquet files of an Iceberg table. */
import { encodeBound, onlyValueOf } from "../../lake/bounds.ts";
import { countRows, type DataFile, type Partition, type Table } from "../../lake/table.ts";
import { quoteName, quoteText } from "../sql.ts";

/** A path as a literal that matches that file alone: DuckDB takes every path for a glob. */
export const exactPath = (path: string): string =>
  quoteText(path.includes("://") ? path : path.replaceAll(/[*?[]/g, "[$&]"));

/** Below this many rows, planning the read of a table takes longer than the read. */
const FEW_ROWS = 100_000;

/**
 * Columns are matched by field id, so a file older than a column gives null for it. DuckDB plans that ten times
 * slower than matching by name, which a small table gets where the result is the same.
 */
export function readDataFiles(table: Table, withPath: boolean): string {
  const { fields, files } = table;
  const paths = files.map(({ path }) => exactPath(path)).join(", ");
  const rows = countRows(files);
  const pathColumn = withPath ? ", filename = '_data_file'" : "";
  // Without the count of rows, DuckDB may put the larger side of a join in its hash table.
  const source = `[${paths}], hive_partitioning = false, explicit_cardinality = ${rows}${pathColumn}`;
  if (rows < FEW_ROWS && !table.hasRenamedFields && hasEveryColumn(table)) {
    const names = [...fields.map(({ name }) => name), ...withPath ? ["_data_file"] : []];
    const columns = names.map(quoteName).join(", ");
    return `(select ${columns} from read_parquet(${source}))`;
  }
  const schema = fields.map(({ id, name, type }) => {
    const column = quoteText(name);
    return `${id}: {name: ${column}, type: '${type}', default_value: null}`;
  }).join(", ");
  const relation = `read_parquet(${source}, schema = map {${schema}})`;
  const constants = rows < FEW_ROWS ? "" : constantColumns(table).join(", ");
  return constants ? `(select * replace (${constants}) from ${relation})` : relation;
}

/**
 * The columns that have one value in every row, written as that value. A shop with one currency, or without offers,
 * has many. DuckDB then reads none of them, and drops the parts of a query that they rule out.
 */
function constantColumns(table: Table): string[] {
  return table.fields.flatMap((field) => {
    const value = onlyValueOf(table, field);
    // Only plain words are written into a query, which an error may quote.
    if (value === undefined || (typeof value === "string" && !/^[\w:-]*$/.test(value))) return [];
    const literal = typeof value === "string" ? quoteText(value) : String(value);
    const column = quoteName(field.name);
    return `cast(${literal} as ${field.type}) as ${column}`;
  });
}

/** A file has statistics under the id of each of its columns. */
function hasEveryColumn({ fields, files }: Table): boolean {
  return fields.length > 0 && files.every(({ nulls }) => fields.every(({ id }) => nulls.has(id)));
}

/**
 * Giving up early on a dictionary for a column of many values saves a fifth of the time of a write. Most shops' products
 * still get one, which makes them several times faster to read.
 */
const PARQUET = "format parquet, dictionary_size_limit 8000, write_bloom_filter false, return_stats";

/** A correction rewrites the whole file that holds its row, so files are kept small. Threads that share one wait for each other. */
const FILE_SIZE = "32MB";

/**
 * DuckDB gathers rows before it hands them to their partitions' files. Gathering few is a fifth faster, but each time
 * may close a file and start another, unless all can stay open. Months can, and days are too many.
 */
const PARTITIONING: Record<Partition["by"], string> = {
  month: "set partitioned_write_flush_threshold = 16384; set partitioned_write_max_open_files = 600;",
  day: "reset partitioned_write_flush_threshold; reset partitioned_write_max_open_files;",
};

export function copyToTable(query: string, { fields, partition, location }: Table): string {
  const rows = partition ? withPartitionNumber(query, partition) : query;
  const folder = quoteText(`${location}/data`);
  const ids = fieldIds(fields);
  const split = partition ? "partition_by (_p)" : `per_thread_output, file_size_bytes '${FILE_SIZE}'`;
  const settings = partition ? PARTITIONING[partition.by] : "";
  return `${settings} copy (${rows}) to ${folder} (
    ${PARQUET}, field_ids {${ids}}, overwrite_or_ignore, filename_pattern '{uuid}',
    ${split})`;
}

/** The same into one new file. */
export function copyToFile(query: string, { fields, location }: Table): string {
  const path = quoteText(`${location}/data/${crypto.randomUUID()}.parquet`);
  const ids = fieldIds(fields);
  return `copy (${query}) to ${path} (${PARQUET}, field_ids {${ids}})`;
}

/** Adds `_p`, the months or days since 1970. */
function withPartitionNumber(query: string, partition: Partition): string {
  const column = quoteName(partition.column);
  return `select *, date_diff('${partition.by}', date '1970-01-01', cast(${column} as date)) as _p
      from (${query})`;
}

function fieldIds(fields: Table["fields"]): string {
  return fields.map(({ id, name }) => {
    const column = quoteName(name);
    return `${column}: ${id}`;
  }).join(", ");
}

type Pairs<T> = { key: string; value: T }[];

/** One row of what `COPY … (RETURN_STATS)` gives. */
export interface WrittenFile {
  filename: string;
  count: string;
  file_size_bytes: string;
  column_statistics: Pairs<Pairs<string>>;
}

export function toDataFile(written: WrittenFile, table: Table): DataFile {
  const partition = table.partition && written.filename.match(/_p=(-?\d+)[/\\][^/\\]+$/)?.[1];
  const file: DataFile = {
    path: written.filename.replaceAll("\\", "/"),
    rows: Number(written.count),
    bytes: Number(written.file_size_bytes),
    partition: partition ? Number(partition) : null,
    nulls: new Map(),
    lower: new Map(),
    upper: new Map(),
  };
  const columns = new Map(written.column_statistics.map(({ key, value }) => [key, value]));
  for (const { id, name, type } of table.fields) {
    const statistics = new Map(columns.get(quoteName(name))?.map(({ key, value }) => [key, value]));
    if (statistics.has("null_count")) file.nulls.set(id, Number(statistics.get("null_count")));
    for (const [statistic, bounds] of [["min", file.lower], ["max", file.upper]] as const) {
      const bound = statistics.has(statistic) && encodeBound(type, statistics.get(statistic)!);
      if (bound) bounds.set(id, bound);
    }
  }
  return file;
}
