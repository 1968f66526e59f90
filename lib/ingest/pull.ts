/** Copies a source's tables from Postgres into bronze, as if each had been delivered as a file. */
import { join } from "node:path";
import type { Client } from "pg";
import { quoteName, quoteText } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { digest } from "../workspace/digest.ts";
import { TillhouseError, UsageError } from "../workspace/errors.ts";
import { copyToFile, postgresLabel, withPostgres } from "../workspace/postgres.ts";
import { storageOf } from "../workspace/storage.ts";
import { bronzeTable } from "./bronze.ts";
import type { Dataset, FileSource } from "./dataset.ts";
import { readDeliveries } from "./deliveries.ts";
import { receiveFiles } from "./ingest.ts";
import { type LandedFile, sha256Of } from "./landing.ts";

export interface PullSettings {
  /** The environment variable that holds the database's URL. */
  url_variable: string;
  schema: string;
  tables: Record<string, string | undefined>;
  overlap_minutes: number;
}

export interface Pulled {
  table: string;
  rows: number;
  how: "whole" | "changes" | "unchanged" | "not there";
}

interface Copy {
  dataset: Dataset;
  file: LandedFile;
  isWhole: boolean;
  /** The table property that records how far this database's table has been read, and its next value. */
  cursor: Record<string, string>;
}

/** The cursors are table properties, so they commit with the rows or not at all. */
export async function pull(
  store: Store,
  sources: readonly FileSource[],
  source: string,
  run: string,
): Promise<Pulled[]> {
  const { pull: settings, snapshots = [] } = store.context.settings[source] as {
    pull: PullSettings;
    snapshots?: string[];
  };
  const url = Deno.env.get(settings.url_variable);
  if (!url) {
    throw new UsageError(`${source}.pull.url_variable names ${settings.url_variable}, which is not set.`);
  }
  const { contracts } = sources.find(({ name }) => name === source)!;
  const place = postgresLabel(url, settings.url_variable);
  const copies = await withPostgres(url, settings.url_variable, async (client) => {
    await client.query(`begin isolation level repeatable read read only; set local timezone = 'UTC';
      set local datestyle = 'ISO'; set local extra_float_digits = 1; set local client_encoding = 'UTF8'`);
    const made: Copy[] = [];
    for (const dataset of contracts) {
      const copy = await copyTable(store, client, dataset, {
        ...settings,
        place,
        run,
        isSnapshot: snapshots.includes(dataset.dataset),
      });
      if (copy) made.push(copy);
    }
    return made;
  }, { isBulk: true });
  if (copies.length === 0) {
    throw new UsageError(`${place} has none of the tables of ${source} in the schema ${settings.schema}.`);
  }

  const earlier = await readDeliveries(store);
  const fresh: LandedFile[] = [];
  for (const { dataset, file } of copies) {
    const last = earlier.findLast((one) =>
      one.source === source && one.dataset === dataset.dataset && one.batch
    );
    if (last?.status === "forgotten" || last?.sha256 !== await sha256Of(file.path)) fresh.push(file);
  }
  const { arrived } = await receiveFiles(store.local, fresh, sources, run, earlier);
  const refused = arrived.find(({ status }) => status === "refused");
  if (refused) {
    throw new TillhouseError(
      `Nothing was pulled, since ${source}.${refused.dataset} cannot be read: ${refused.message}`,
    );
  }
  for (const { dataset, cursor } of copies) {
    await store.setProperties(await bronzeTable(store.lake, dataset), cursor);
  }
  return contracts.map((dataset) => {
    const copy = copies.find((one) => one.dataset === dataset);
    const rows = arrived.find(({ file }) => file === copy?.file.name)?.rows_read;
    const how = !copy ? "not there" : rows === undefined ? "unchanged" : copy.isWhole ? "whole" : "changes";
    return { table: `${source}.${dataset.dataset}`, rows: rows ?? 0, how };
  });
}

async function copyTable(
  store: Store,
  client: Client,
  dataset: Dataset,
  { schema, tables, overlap_minutes, place, run, isSnapshot }: PullSettings & {
    place: string;
    run: string;
    isSnapshot: boolean;
  },
): Promise<Copy | undefined> {
  const table = `${quoteName(schema)}.${quoteName(tables[dataset.dataset] ?? dataset.dataset)}`;
  const { rows: columns } = await client.query(
    `select attname, atttypid::regtype::text as type
    from pg_attribute
    where attrelid = to_regclass($1) and attnum > 0 and not attisdropped`,
    [table],
  );
  if (columns.length === 0) return undefined;
  const stamp = isSnapshot
    ? undefined
    : columns.find(({ attname, type }) => attname === "updated_at" && /^(timestamp|date)/.test(type));
  // A new column is copied for every row, since adding it moves no row's updated_at.
  const key = `tillhouse.pulled-to.${digest(place, table, columns)}`;
  const since = stamp &&
    (await store.lake.table((await bronzeTable(store.lake, dataset)).name))?.properties[key];
  // A row stamped in the future must not carry the cursor past rows that are still to come.
  const timezone = quoteText(store.context.settings.timezone);
  const now = stamp?.type === "timestamp with time zone" ? "now()" : `(now() at time zone ${timezone})`;
  const latest = `select max(updated_at)::text as time from ${table} where updated_at <= ${now}`;
  const reached = stamp && (await client.query(latest)).rows[0].time;
  const filter = since ? changedSince(since, stamp.type, overlap_minutes) : "";

  const path = join(store.duckdb.scratch, `${dataset.source}-${dataset.dataset}.csv`);
  await copyToFile(client, `select * from ${table} ${filter}`, path);
  const name = `${dataset.source}/${dataset.dataset}/pull-${run}.csv`;
  const file = {
    name,
    path,
    bytes: 0,
    modifiedAt: 0,
    stamp: (await storageOf(path).stamp(path))!,
    hasPointDecimals: true,
  };
  return { dataset, file, isWhole: !since, cursor: reached ? { [key]: reached } : {} };
}

/** The overlap catches a row that was stamped before the cursor, but committed after the last pull. */
function changedSince(cursor: string, type: string, overlapMinutes: number): string {
  const time = quoteText(cursor);
  return `where updated_at is null
    or updated_at >= cast(${time} as ${type}) - interval '${overlapMinutes} minutes'`;
}
