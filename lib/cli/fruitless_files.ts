/** The files of a run that added no row to silver, or no sale to gold. */
import { RULES } from "../analysis/second_opinion/rules/list.ts";
import { sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { count, counted } from "../present/format.ts";
import { SOURCES } from "../sources/list.ts";
import { orderLines } from "../sources/orders/lines.ts";
import { ledger, relation } from "../warehouse/graph.ts";

export interface FruitlessFile {
  file: string;
  /** A whole sentence that follows the file's name. */
  message: string;
}

interface FileFates {
  delivery: string;
  file: string;
  read: number;
  loaded: number;
  duplicate: number;
  superseded: number;
  quarantined: number;
}

const salesDatasets = SOURCES.flatMap(({ contracts }) => contracts)
  .filter(({ name }) => RULES.some(({ lines }) => lines === name))
  .map(({ source, dataset }) => `${source}/${dataset}`);

/** Those with rows that are held back come first, and mere repeats last. */
export async function fruitlessFiles(store: Store, run: string): Promise<FruitlessFile[]> {
  const audits = relation("gold.dim_audit");
  // An audit key starts with the delivery that brought a sale.
  const withSales = sql`select split_part(audit_key, ':', 1) from ${audits} as audits`;
  const files = await store.rows<FileFates>(sql`
    select
      delivery,
      file,
      rows_read as read,
      rows_loaded as loaded,
      rows_duplicate as duplicate,
      rows_superseded as superseded,
      rows_quarantined as quarantined
    from ${ledger} as ledger
    where run_id = ${run}
      and status in ('loaded', 'duplicate')
      and (rows_loaded = 0 or (source || '/' || dataset in (${salesDatasets}) and delivery not in (${withSales})))
    order by rows_quarantined desc, rows_loaded desc, file`);
  const useful = await completingSales(store, files.filter(({ loaded }) => loaded > 0));
  return files
    .filter(({ delivery }) => !useful.includes(delivery))
    .map((fates) => ({ file: fates.file, message: explain(fates) }));
}

/** The deliveries among `files` that hold the orders of another file's lines. */
async function completingSales(store: Store, files: readonly FileFates[]): Promise<string[]> {
  if (files.length === 0) return [];
  const deliveries = files.map(({ delivery }) => delivery);
  const sales = sql`(select source_system, order_id from ${orderLines} as lines where is_sale)`;
  const found = await store.rows<{ _delivery: string }>(sql`
    select distinct _delivery
    from ${orderLines} as orders
    semi join ${sales} as sales using (source_system, order_id)
    where row_kind = 'order' and _delivery in (${deliveries})`);
  return found.map(({ _delivery }) => _delivery);
}

function explain({ read, loaded, duplicate, superseded, quarantined }: FileFates): string {
  if (read === 0) return "loaded no row, because it has none.";
  const fates = Object.entries({ "held back": quarantined, duplicate, superseded })
    .filter(([, rows]) => rows > 0)
    .map(([fate, rows]) => `${count(rows)} ${fate}`);
  if (loaded === 0) return `loaded no row of its ${count(read)}: ${fates.join(", ")}.`;
  return `loaded ${counted(loaded, "row")}, but none counts as a sale.`;
}
