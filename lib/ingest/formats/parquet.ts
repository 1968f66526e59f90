import { exactPath } from "../../engine/duckdb/parquet.ts";
import { parquetFile } from "../../engine/duckdb/plain_files.ts";
import { fieldNames } from "../../engine/engine.ts";
import { names, raw, sql } from "../../engine/sql.ts";
import { checkColumnCount, damaged } from "../refusal.ts";
import { refuseOnDamage } from "./damage.ts";
import type { Extract, Hints } from "./extract.ts";

const NUMBER = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\([\d, ]+\))$/;

const SPARK_LACKS = /TIMESTAMP_NS|\bTIME\b|UUID|INTERVAL|BLOB/;

/** Reads Parquet where it lies. Only the footer is opened here; a row's line is its place in the file. */
export async function readParquet(path: string, { duckdb }: Hints): Promise<Extract> {
  const relation = parquetFile(path);
  const schema = await refuseOnDamage("Parquet", duckdb.run(`select * from ${relation} limit 0`));
  checkColumnCount(schema.columnCount);
  const [{ num_rows, found }] = await refuseOnDamage("Parquet", duckdb.rows(rowCounts(path)));
  if (found !== num_rows) throw damaged("Parquet", `it declares ${num_rows} rows, and holds ${found}`);
  return {
    headers: schema.columnNames().map((header) => header.trim()),
    nativeNumbers: schema.columnTypes().flatMap((type, at) => NUMBER.test(`${type}`) ? [at] : []),
    how: { format: "Parquet" },
    rows: Number(num_rows),
    isLocal: schema.columnTypes().some((type) => SPARK_LACKS.test(`${type}`)),
    async query(engine) {
      const columns = names(fieldNames(schema.columnCount));
      const file = raw(await engine.scanFile({ format: "parquet", path }));
      return sql`
        select
          _row as _line,
          cast(null as string) as _problem,
          cast(null as string) as _extra,
          ${columns}
        from ${file} as delivered`;
    },
  };
}

/** The rows that the footer declares, and those that its row groups add up to. */
function rowCounts(path: string): string {
  const file = exactPath(path);
  return `
    select
      num_rows,
      (select coalesce(sum(row_group_num_rows), 0) from parquet_metadata(${file}) where column_id = 0) as found
    from parquet_file_metadata(${file})`;
}
