/** Brings one published table's rows in line with the lake's. */
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import copyStreams from "pg-copy-streams";
import { name, names, quoteName, quoteText, sameIn, Scan, type Sql, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { type DataFile, type Table, without } from "../../lake/table.ts";
import type { Schema } from "./schema.ts";
import type { Target } from "./targets.ts";

export interface Sent {
  written: number;
  deleted: number;
}

const rowsIn = ({ from, columns }: Target, files: DataFile[]): Sql =>
  sql`(select ${columns.map((column) => sql`${column.value} as ${name(column.name)}`)} from ${new Scan(
    from,
    () => files,
  )} as stored)`;

/** Streams a query's rows into a table with COPY, by way of a file, and gives their number. */
async function copy(
  store: Store,
  { client }: Schema,
  query: Sql,
  into: string,
  columns: readonly string[],
): Promise<number> {
  const path = join(store.duckdb.scratch, "copy.csv");
  const written = await store.duckdb.run(
    `copy (${await store.local.compile(query)}) to ${quoteText(path)} (format csv, header false)`,
  );
  const rows = Number(written.getRows()[0][0]);
  if (rows > 0) {
    const statement = `copy ${into} (${columns.map(quoteName).join(", ")}) from stdin (format csv)`;
    await pipeline(
      createReadStream(path, { highWaterMark: 1 << 20 }),
      client.query(copyStreams.from(statement)),
    );
  }
  await Deno.remove(path);
  return rows;
}

/** Sends every row. TRUNCATE would show a reader an empty table, so the old rows are deleted. */
export async function sendAll(store: Store, schema: Schema, target: Target, now: Table): Promise<Sent> {
  const table = schema.qualified(target.name);
  const deleted = (await schema.client.query(`delete from ${table}`)).rowCount!;
  return {
    deleted,
    written: await copy(
      store,
      schema,
      sql`from ${rowsIn(target, now.files)}`,
      table,
      target.columns.map(({ name }) => name),
    ),
  };
}

/** Sends the rows that differ from those of `before`, the version last published. Only files that differ are read. */
export async function sendChanges(
  store: Store,
  schema: Schema,
  target: Target,
  before: Table,
  now: Table,
): Promise<Sent> {
  const [table, { key }] = [schema.qualified(target.name), target];
  const [went, came] = [
    rowsIn(target, without(before.files, now.files)),
    rowsIn(target, without(now.files, before.files)),
  ];
  const fresh = await store.local.hold(sql`from ${came} except from ${went}`);
  const stale = await store.local.hold(sql`select ${names(key)} from (from ${went} except from ${came})`);
  const [{ gone }] = await store.local.rows<{ gone: number }>(
    sql`select count(*) as gone from ${stale} as stale anti join ${fresh} as fresh on ${
      sameIn(key, "stale", "fresh")
    }`,
  );
  const keys = key.map(quoteName).join(", ");
  await schema.client.query(`create temp table stale as select ${keys} from ${table} limit 0`);
  if (await copy(store, schema, sql`from ${stale}`, "pg_temp.stale", key) > 0) {
    await schema.client.query(
      `analyze pg_temp.stale; delete from ${table} where (${keys}) in (select * from pg_temp.stale)`,
    );
  }
  await schema.client.query("drop table pg_temp.stale");
  const written = await copy(
    store,
    schema,
    sql`from ${fresh}`,
    table,
    target.columns.map(({ name }) => name),
  );
  await store.duckdb.release();
  return { written, deleted: gone };
}
