/** Tells a file that the engine cannot read from a machine that fails. Only the first is a refusal. */
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { fieldNames } from "../../engine/engine.ts";
import { type Context, names, render, sql } from "../../engine/sql.ts";
import { messageOf } from "../../workspace/errors.ts";
import { damaged } from "../refusal.ts";
import type { Extract } from "./extract.ts";

const MACHINE_FAULT =
  /^(Out of Memory|FATAL|INTERRUPT|HTTP|Connection)|Input\/output error|No space left|quota exceeded|Permission denied|Too many open files|No such file|No files found|Stale file handle/;

/** Awaits work in which DuckDB does nothing but read a file. */
export async function refuseOnDamage<T>(format: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const message = messageOf(error);
    throw MACHINE_FAULT.test(message) ? error : damaged(format, message.replace(/^[\w ]*Error: /, ""));
  }
}

/** Reads every value and writes nothing. After a failed load, this shows whether the file was the cause. */
export async function refuseIfUnreadable(duckdb: DuckDb, extract: Extract, context: Context): Promise<void> {
  const columns = names(["_line", ...fieldNames(extract.headers.length)]);
  const rows = await extract.query(duckdb);
  const query = sql`select max(quick_hash(${columns})) from (${rows}) as delivered`;
  await refuseOnDamage(extract.how.format, duckdb.rows(render(query, context)));
}
