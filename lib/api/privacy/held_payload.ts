/** The payload of a held row as a report may show it: only the columns that broke a rule. */
import { quoteText, sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { bronzeTable, rowsOfBatches } from "../../ingest/bronze.ts";
import { type Delivery, hasRows, readDeliveries } from "../../ingest/deliveries.ts";
import { bronzeNames } from "../../ingest/headers.ts";
import { readDelivery } from "../../ingest/read_delivery.ts";
import { Refusal } from "../../ingest/refusal.ts";
import { quarantined } from "../../model/contract/audit_tables.ts";
import { blamedInputs } from "../../model/contract/blamed_inputs.ts";
import { payloadKeys } from "../../model/contract/quarantine_rows.ts";
import { deliveredContracts, SOURCES } from "../../sources/list.ts";
import { NOT_SHOWN, type PrivacySettings } from "../../workspace/masking.ts";
import { DATE_OR_AMOUNT, isHiddenColumn, suspectPattern } from "../../workspace/personal_columns.ts";

/** The rows of one delivery that are held for the same reasons. */
interface HeldRows {
  source: string;
  dataset: string;
  batch: number;
  reasons: string;
}

interface BlamedColumn {
  /** Its key in the payload. */
  key: string;
  isPersonal: boolean;
}

/** A DuckDB expression over a row of `audit.quarantine`. A malformed row breaks no column's rule, and gives `{}`. */
export async function heldPayload(store: Store): Promise<string> {
  const deliveries = await readDeliveries(store);
  const held = await store.rows<HeldRows>(
    sql`select distinct source, dataset, batch, reasons from ${quarantined} as held`,
  );
  const batchesByCase = new Map<string, { rows: HeldRows; shown: string; batches: number[] }>();
  for (const rows of held) {
    const shown = blamedCells(await blamedColumns(store, deliveries, rows));
    const key = JSON.stringify([rows.source, rows.dataset, rows.reasons, shown]);
    if (!batchesByCase.has(key)) batchesByCase.set(key, { rows, shown, batches: [] });
    batchesByCase.get(key)!.batches.push(rows.batch);
  }
  const cases = [...batchesByCase.values()].map(({ rows, shown, batches }) => {
    const kind = [rows.source, rows.dataset, rows.reasons].map(quoteText).join(", ");
    const numbers = batches.join(", ");
    return `when (source, dataset, reasons) = (${kind}) and batch in (${numbers}) then ${shown}`;
  }).join("\n");
  return cases === "" ? "'{}'" : shownPayload(`case ${cases} else [] end`, store.context.settings);
}

async function blamedColumns(store: Store, deliveries: Delivery[], held: HeldRows): Promise<BlamedColumn[]> {
  const { settings } = store.context;
  const isOfDataset = (one: { source: string; dataset: string | null }): boolean =>
    one.source === held.source && one.dataset === held.dataset;
  const source = SOURCES.find(({ name }) => name === held.source);
  const dataset = source?.contracts.find(isOfDataset) ??
    deliveredContracts(deliveries, settings).find(isOfDataset);
  const delivery = deliveries.find((one) => isOfDataset(one) && one.batch === held.batch && hasRows(one));
  if (!source || !dataset || !delivery) return [];
  const rows = rowsOfBatches(await bronzeTable(store.lake, dataset), [held.batch]);
  const read = await readDelivery(store, { source, dataset, deliveries }, delivery, rows).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const { headers } = delivery.layout!;
  const columns = new Map<string, boolean>();
  for (
    const input of held.reasons.split(", ").flatMap((rule) => blamedInputs(dataset, rule, store.context))
  ) {
    const key = payloadKeys(headers)[bronzeNames(headers).indexOf(read?.reading.columns[input]?.from ?? "")];
    if (key === undefined) continue;
    const isPersonal = isHiddenColumn(input, settings) || isHiddenColumn(key, settings);
    columns.set(key, columns.get(key) || isPersonal);
  }
  return [...columns].map(([key, isPersonal]) => ({ key, isPersonal }));
}

function blamedCells(columns: readonly BlamedColumn[]): string {
  const cells = columns.map(({ key, isPersonal }) => {
    const pointer = quoteText(`/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`);
    return `(${quoteText(key)}, trim(json_extract_string(payload, ${pointer})), ${isPersonal})`;
  }).join(", ");
  return `cast([${cells}] as struct(key text, value text, is_personal boolean)[])`;
}

/** The patterns are slow to compile, so each stands only once, however many kinds of rows are held. */
function shownPayload(cells: string, settings: PrivacySettings): string {
  const suspect = quoteText(suspectPattern(settings));
  const harmless = quoteText(DATE_OR_AMOUNT);
  const hidden = quoteText(NOT_SHOWN);
  const isSuspect = `regexp_matches(cell.value, ${suspect}) and not regexp_matches(cell.value, ${harmless})`;
  const shown = `if(if(cell.is_personal, cell.value <> '', ${isSuspect}), ${hidden}, cell.value)`;
  return `cast(to_json(map_from_entries(list_transform(${cells}, lambda cell: (cell.key, ${shown})))) as text)`;
}
