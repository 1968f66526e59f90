/**
 * Keeps reviews and sent alerts with their sales when a rebuild gives order lines other keys, as an upgrade or a
 * new setting may. A line is known by its place in its file, which no reading changes.
 */
import { alertsSent } from "../deliver/alerts.ts";
import { scanTable } from "../engine/engine.ts";
import { isIn, name, type Part, raw, type Sql, sql, unionAll } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { findCopies } from "../ingest/copies.ts";
import { feedOf } from "../ingest/dataset.ts";
import { type Delivery, hasRows } from "../ingest/deliveries.ts";
import type { Table, TableSpec } from "../lake/table.ts";
import type { Built } from "../model/build.ts";
import type { Build } from "../model/node.ts";
import { orderLines } from "../sources/orders/lines.ts";
import { orders } from "../sources/orders/source.ts";
import { reviews } from "../warehouse/anomalies/reviews.ts";

/** Builds silver. If that rebuilt the order lines, their reviews and alerts get the keys that they have now. */
export async function followingMovedSales(
  { store, deliveries, fullRefresh }: Pick<Build, "store" | "deliveries" | "fullRefresh">,
  buildSilver: () => Promise<Built[]>,
): Promise<Built[]> {
  const before = await store.lake.table(orderLines.name);
  const built = await buildSilver();
  const isRebuilt = built.some(({ table, outcome }) => table === orderLines.name && outcome === "built");
  if (!isRebuilt || !before?.files.length) return built;
  const records = await recordsWithRows(store);
  if (records.length === 0) return built;
  const earlier = await recordedLines(store, before, records).catch((error) => {
    // A full refresh is how damaged silver is repaired, so it cannot depend on reading that.
    if (!fullRefresh) throw error;
  });
  if (!earlier) return built;
  const moves = await store.hold(movesOf(earlier, successorsOf(deliveries, store)));
  const moved = await store.rows(sql`select old_key from ${moves} as moves limit 1`);
  if (moved.length === 0) return built;
  for (const table of records) await store.replace(table, withNewKeys(table, moves));
  return built;
}

/** The lines of `before` that were reviewed or mailed. */
async function recordedLines(store: Store, before: Table, records: readonly TableSpec[]): Promise<Sql> {
  const recorded = unionAll(records.map((table) => sql`select sale_key from ${table} as recorded`));
  const lines = keyed(raw(await scanTable(store.engine, before)));
  const isRecorded = isIn(name("sale_key"), recorded);
  return await store.hold(sql`select * from ${lines} as lines where ${isRecorded}`);
}

async function recordsWithRows({ lake }: Store): Promise<TableSpec[]> {
  const records = [reviews, alertsSent];
  const tables = await Promise.all(records.map((table) => lake.table(table.name)));
  return records.filter((_, at) => tables[at]?.files.length);
}

/** Order lines with their keys in gold. Every release has had the columns that this reads. */
const keyed = (lines: Part): Sql =>
  sql`(
    select
      key_of('orders', source_system, order_id, coalesce(product_id, ''), occurrence) as sale_key,
      key_of('orders', source_system, product_id) as product_key,
      source_system,
      order_id,
      product_id,
      product_name,
      quantity,
      sold_at,
      _batch,
      _line
    from ${lines} as lines)`;

/** For each batch that is a copy or was forgotten, the batch and the feed in which its bytes count. */
function successorsOf(deliveries: readonly Delivery[], { context }: Store): Sql {
  const own = deliveries.filter(({ source, dataset }) =>
    source === orders.name && dataset === orderLines.dataset
  );
  const copies = findCopies(own, [orders], context.settings);
  const rows = own.flatMap((one) => {
    const successor = one.status === "forgotten"
      ? own.find((other) => other.sha256 === one.sha256 && hasRows(other) && !copies.has(other.delivery))
      : copies.get(one.delivery);
    if (!successor) return [];
    const feed = feedOf(successor.file) ?? orders.name;
    return [sql`(${one.batch}, ${successor.batch}, ${feed})`];
  });
  // No batch has the number 0, and a list of values cannot be empty.
  const values = [sql`(0, 0, '')`, ...rows];
  return sql`(select * from (values ${values}) as successors (batch, new_batch, new_feed))`;
}

/** The old and the new key of each of the `earlier` lines whose key has changed. */
function movesOf(earlier: Sql, successors: Sql): Sql {
  const present = keyed(sql`(select * from ${orderLines} as lines where not is_inferred)`);
  return sql`
    with earlier as (
      select
        lines.*,
        coalesce(new_batch, _batch) as batch,
        coalesce(new_feed, source_system) as feed
      from ${earlier} as lines
      left join ${successors} as successors on successors.batch = lines._batch
    ),

    candidates as (
      select earlier.sale_key as old_key, present.sale_key, present.product_key, 1 as preference
      from earlier
      join ${present} as present on present._batch = earlier.batch and present._line = earlier._line
      union all
      -- A later export may have taken the line's place.
      select earlier.sale_key, present.sale_key, present.product_key, 2
      from earlier
      join ${present} as present
        on present.source_system = earlier.feed
        and present.order_id = earlier.order_id
        and present.sold_at = earlier.sold_at
        and present.quantity = earlier.quantity
      where present.product_key = key_of('orders', earlier.feed, earlier.product_id)
        or present.product_name = earlier.product_name
    ),

    ranked as (
      select
        *,
        row_number() over (
          partition by old_key order by preference, sale_key = old_key desc, sale_key
        ) as place
      from candidates
    )

    select old_key, sale_key, product_key
    from ranked
    where place = 1 and sale_key <> old_key`;
}

function withNewKeys(table: TableSpec, moves: Sql): Sql {
  const columns = Object.keys(table.columns).map((column) => {
    const kept = name(column, "recorded");
    const moved = name(column, "moves");
    const alias = name(column);
    return column.endsWith("_key") ? sql`coalesce(${moved}, ${kept}) as ${alias}` : kept;
  });
  return sql`
    select ${columns}
    from ${table} as recorded
    left join ${moves} as moves on moves.old_key = recorded.sale_key`;
}
