/** Finds the delivered row behind a sale's key, in silver or else in quarantine. */
import type { Row } from "../../engine/engine.ts";
import { sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { type Delivery, readDeliveries } from "../../ingest/deliveries.ts";
import { auditRows, quarantined } from "../../model/contract/audit_tables.ts";
import type { Contract } from "../../model/contract/contract.ts";
import { inputOf } from "../../model/contract/input.ts";
import { columnsAfter, derivedRows } from "../../model/contract/derived_rows.ts";
import { SOURCES } from "../../sources/list.ts";
import { keyedLike, type SaleRow } from "../../sources/sale_rows.ts";
import type { Source } from "../../sources/source.ts";
import { hasValues, rowWhere } from "./stored_rows.ts";

export interface Origin {
  source: Source;
  contract: Contract;
  delivery: Delivery;
  /** Its row of silver, or of audit.quarantine. Either has `_line`. */
  row: Row;
  isQuarantined: boolean;
  isImplied: boolean;
}

type Candidate = SaleRow & { contract: Contract };

/** `sale` is the key's row of gold, if it has one. */
export async function originOf(store: Store, saleKey: string, sale?: Row): Promise<Origin | undefined> {
  // This undoes the helper key_of.
  const [sourceName, ...parts] = saleKey.split(":").map((part) =>
    part.replaceAll("%3A", ":").replaceAll("%25", "%")
  );
  const source = SOURCES.find(({ name }) => name === sourceName);
  if (!source) return undefined;
  const deliveries = await readDeliveries(store);
  // An audit key starts with the delivery that brought the sale.
  const counted = deliveries.find(({ delivery }) => String(sale?.audit_key).startsWith(`${delivery}:`));
  const found: Origin[] = [];
  for (const candidate of candidatesOf(source, parts, counted)) {
    const { contract, where, isImplied = false } = candidate;
    if (!deliveries.some((one) => isOf(contract, one))) continue;
    if (isImplied && !sale) continue;
    const batch = counted && isOf(contract, counted) ? { _batch: counted.batch } : undefined;
    const loaded = batch && await rowWhere(store, contract, { ...batch, ...where }) ||
      await rowWhere(store, contract, where);
    const row = loaded ?? (sale ? undefined : await quarantinedRow(store, candidate, deliveries));
    if (!row) continue;
    const delivery = deliveries.find((one) => isOf(contract, one) && one.batch === row._batch)!;
    const isInferred = row.is_inferred === true;
    found.push({
      source,
      contract,
      delivery,
      row,
      isQuarantined: !loaded,
      isImplied: isImplied || isInferred,
    });
  }
  const stated = found.filter(({ isImplied }) => !isImplied);
  const best = stated.length > 0 ? stated : found;
  return best.find(({ delivery }) => delivery === counted) ?? best[0];
}

const isOf = (contract: Contract, { source, dataset }: Delivery): boolean =>
  source === contract.source && dataset === contract.dataset;

/** A source that does not say how to read its keys is taken to use those of the contract that brought the sale. */
function candidatesOf(source: Source, parts: readonly string[], counted?: Delivery): Candidate[] {
  const contractOf = (wanted?: string | null): Contract | undefined =>
    source.contracts.find(({ dataset }) => dataset === wanted);
  const bringing = contractOf(counted?.dataset);
  const saleRows = source.saleRows ?? (bringing && keyedLike(bringing));
  return (saleRows?.(parts) ?? []).map((row) => ({ ...row, contract: contractOf(row.dataset)! }));
}

/** Quarantine keeps no keys, so the files that have rows there are read again. */
async function quarantinedRow(
  store: Store,
  { contract, where }: Candidate,
  deliveries: Delivery[],
): Promise<Row | undefined> {
  const held = auditRows(quarantined, contract);
  const numbers = await store.rows(sql`select distinct _batch from ${held} as held`);
  if (numbers.length === 0) return undefined;
  const input = await inputOf(contract, { store, deliveries, sources: SOURCES });
  const batches = input.batches.filter(({ number }) => numbers.some(({ _batch }) => _batch === number));
  if (batches.length === 0) return undefined;
  const delivered = derivedRows(contract, input, batches);
  // A part of the key may be worked out only for the rows that load.
  const known = Object.entries(where).filter(([column]) => columnsAfter(contract).includes(column));
  const isWanted = hasValues(Object.fromEntries(known));
  const [row] = await store.rows(sql`
    select *
    from ${held} as held
    join (select _batch, _line from ${delivered} as delivered where ${isWanted}) as wanted using (_batch, _line)
    order by _batch desc, _line
    limit 1`);
  return row;
}
