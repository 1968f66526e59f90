/** Reads small files of one shape into bronze together. Each is still counted, interpreted and refused by itself. */
import { scanCsvFiles } from "../engine/duckdb/plain_files.ts";
import { fieldNames } from "../engine/engine.ts";
import { names, raw, type Sql, sql, unionAll } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { bronzeRows, bronzeTable } from "./bronze.ts";
import type { Dataset } from "./dataset.ts";
import { readMarks } from "./erasures/marks.ts";
import type { Extract } from "./formats/extract.ts";
import { type Arrival, type Outcome, readArrival } from "./load_file.ts";
import { RowPool } from "./pooled_rows.ts";

export interface Member {
  arrival: Arrival;
  batch: number;
  extract: Extract;
}

/**
 * The members have the same headers. It gives what became of each, and adds the rows of those that were not rejected.
 * It gives nothing, and adds nothing, if they must be loaded one by one.
 */
export async function loadTogether(
  { local: store }: Store,
  dataset: Dataset,
  members: readonly Member[],
): Promise<PromiseSettledResult<Outcome>[] | undefined> {
  // Erased people are looked for file by file.
  if (await readMarks(store)) return undefined;
  const { headers } = members[0].extract;
  const table = await bronzeTable(store.lake, dataset, headers);
  const query = await store.compile(bronzeRows(table, headers, await rowsOfAll(store, members)));
  // Loading them one by one shows which file is at fault, or else meets the same error again.
  const held = await store.duckdb.hold(query).catch(() => undefined);
  if (!held) return undefined;
  try {
    const rows = raw(held);
    if (!await countsAgree(store, rows, members)) return undefined;
    const pool = new RowPool(rows);
    const results: PromiseSettledResult<Outcome>[] = [];
    for (const member of members) {
      results.push(...await Promise.allSettled([readMember(store, dataset, member, pool)]));
    }
    const accepted = members.filter((_, at) => results[at].status === "fulfilled").map(({ batch }) => batch);
    if (accepted.length > 0) {
      await store.append(table, sql`select * from ${rows} as held where _batch in (${accepted})`);
    }
    return results;
  } finally {
    await store.duckdb.release([held]);
  }
}

async function readMember(
  store: Store,
  dataset: Dataset,
  { arrival, batch, extract }: Member,
  pool: RowPool,
): Promise<Outcome> {
  await arrival.checkUnchanged();
  const { layout, message } = await readArrival(store, arrival, dataset, extract, pool.rowsOf(batch));
  return { status: "loaded", batch, rows_read: extract.rows, layout, message };
}

async function countsAgree(store: Store, rows: Sql, members: readonly Member[]): Promise<boolean> {
  const counts = await store.rows<{ _batch: number; found: number }>(
    sql`select _batch, count(*) as found from ${rows} as held group by _batch`,
  );
  const foundIn = new Map(counts.map(({ _batch, found }) => [_batch, found]));
  return members.every(({ batch, extract }) => (foundIn.get(batch) ?? 0) === extract.rows);
}

/** The rows of every member's extract, each with its origin. Plain CSV files that are written alike share one scan. */
async function rowsOfAll(store: Store, members: readonly Member[]): Promise<Sql> {
  const alike = Map.groupBy(
    members.filter(({ extract }) => extract.plainCsv),
    ({ extract }) => JSON.stringify({ ...extract.plainCsv, path: null }),
  );
  const queries = [...alike.values()].map(rowsOfPlainCsv);
  for (const { batch, extract } of members.filter(({ extract }) => !extract.plainCsv)) {
    const rows = await extract.query(store.engine);
    queries.push(sql`select ${batch} as _batch, * from (${rows}) as extracted`);
  }
  const extracted = unionAll(queries);
  const origins = members.map(({ batch, arrival }) => sql`(${batch}, ${arrival.file}, ${arrival.delivery})`);
  return sql`
    select *
    from (${extracted}) as extracted
    join (values ${origins}) as origins (_batch, _source_file, _delivery) using (_batch)`;
}

function rowsOfPlainCsv(members: readonly Member[]): Sql {
  const { headers, plainCsv } = members[0].extract;
  const { skip, ...format } = plainCsv!;
  const files = raw(scanCsvFiles(members.map(({ extract }) => extract.plainCsv!.path), format));
  const batches = members.map(({ batch }) => batch);
  const fields = names(fieldNames(headers.length));
  return sql`
    select
      list_extract([${batches}], _file) as _batch,
      _row as _line,
      cast(null as string) as _problem,
      cast(null as string) as _extra,
      ${fields}
    from ${files} as delivered
    where _row > ${skip}`;
}
