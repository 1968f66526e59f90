/** The files of a run that added no row to silver, or no sale to gold. */
import { RULES } from "../analysis/second_opinion/rules/list.ts";
import { sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { count, counted } from "../present/format.ts";
import { SOURCES } from "../sources/list.ts";
import { ledger, relation } from "../warehouse/graph.ts";

export interface FruitlessFile {
  file: string;
  /** A whole sentence that follows the file's name. */
  message: string;
}

interface FileFates {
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
  // This dimension has a row for each file that brought a sale.
  const audits = relation("gold.dim_audit");
  const files = await store.rows<FileFates>(sql`
    select
      file,
      rows_read as read,
      rows_loaded as loaded,
      rows_duplicate as duplicate,
      rows_superseded as superseded,
      rows_quarantined as quarantined
    from ${ledger} as ledger
    where run_id = ${run} and status in ('loaded', 'duplicate') and (
      rows_loaded = 0 or (
        source || '/' || dataset in (${salesDatasets})
        and delivery not in (select regexp_replace(audit_key, ':(valid|warned)(:\w+)?$', '') from ${audits} as audits)
      )
    )
    order by rows_quarantined desc, rows_loaded desc, file`);
  return files.map((fates) => ({ file: fates.file, message: explain(fates) }));
}

function explain({ read, loaded, duplicate, superseded, quarantined }: FileFates): string {
  if (read === 0) return "loaded no row, because it has none.";
  const fates = Object.entries({ "held back": quarantined, duplicate, superseded })
    .filter(([, rows]) => rows > 0)
    .map(([fate, rows]) => `${count(rows)} ${fate}`);
  if (loaded === 0) return `loaded no row of its ${count(read)}: ${fates.join(", ")}.`;
  return `loaded ${counted(loaded, "row")}, but none counts as a sale.`;
}
