import { exactPath } from "../../engine/duckdb/parquet.ts";
import { parquetFile } from "../../engine/duckdb/plain_files.ts";
import { names, raw, sql } from "../../engine/sql.ts";
import { checkColumnCount, damaged } from "../refusal.ts";
import { reading } from "./damage.ts";
import { type Extract, fieldNames, type Hints } from "./extract.ts";

const NUMBER = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\([\d, ]+\))$/;

const SPARK_LACKS = /TIMESTAMP_NS|\bTIME\b|UUID|INTERVAL|BLOB/;

/** Reads Parquet where it lies. Only the footer is opened here; a row's line is its place in the file. */
export async function readParquet(path: string, { duckdb }: Hints): Promise<Extract> {
  const schema = await reading("Parquet", duckdb.run(`select * from ${parquetFile(path)} limit 0`));
  checkColumnCount(schema.columnCount);
  const [{ num_rows, found }] = await reading(
    "Parquet",
    duckdb.rows(`select num_rows, (
        select coalesce(sum(row_group_num_rows), 0) from parquet_metadata(${
      exactPath(path)
    }) where column_id = 0
      ) as found from parquet_file_metadata(${exactPath(path)})`),
  );
  if (found !== num_rows) throw damaged("Parquet", `it declares ${num_rows} rows, and holds ${found}`);
  return {
    headers: schema.columnNames().map((header) => header.trim()),
    nativeNumbers: schema.columnTypes().flatMap((type, at) => NUMBER.test(`${type}`) ? [at] : []),
    how: { format: "Parquet" },
    rows: Number(num_rows),
    isLocal: schema.columnTypes().some((type) => SPARK_LACKS.test(`${type}`)),
    query: async (engine) =>
      sql`select _row as _line, cast(null as string) as _problem, cast(null as string) as _extra,
          ${names(fieldNames(schema.columnCount))}
        from ${raw(await engine.scanFile({ format: "parquet", path }))} as delivered`,
  };
}
