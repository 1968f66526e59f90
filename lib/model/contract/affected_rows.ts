import { isIn, name, names, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import type { Build } from "../node.ts";
import { lacksKey } from "./fates.ts";
import { derivedRows } from "./derived_rows.ts";
import { isAmong } from "./positions.ts";
import type { Refinement } from "./refinement.ts";
import { retriedRows } from "./retried_rows.ts";
import type { ContractSpec } from "./spec.ts";
import type { Batch } from "./typed_rows.ts";

/** The rows of `batches` for which `only`, a condition on the bronze row `stored`, holds. */
export interface AffectedRows {
  batches: readonly Batch[];
  only: Part;
}

/**
 * The rows whose fates must be decided: the new rows for which `isPending` holds, the old rows whose wait rules
 * may give another verdict, and all rows that share a key with either.
 */
export async function affectedRows(
  refinement: Refinement,
  isPending: Part,
  build: Build,
): Promise<AffectedRows> {
  const { spec, input, plan: { oldBatches, newBatches, isRetry } } = refinement;
  const { store } = build;
  const pending = isPending === false ? [] : newBatches;
  if (oldBatches.length === 0 || (pending.length === 0 && !isRetry)) {
    return { batches: pending, only: isPending };
  }

  const causes: Sql[] = [];
  if (pending.length > 0) causes.push(keysOf(spec, derivedRows(spec, input, pending, isPending)));
  if (isRetry) causes.push(keysOf(spec, await retriedRows(refinement, build)));
  const changed = await store.hold(unionAll(causes));

  const oldRows = await oldRowsSharingKeys(refinement, changed, store);
  const affected = oldRows ? await store.hold(unionAll([keysOf(spec, changed), oldRows])) : changed;
  return { batches: await batchesIn(affected, input.batches, store), only: isAmong("stored", affected) };
}

const groupOf = ({ group, key }: ContractSpec): readonly string[] => group ?? key;

function keysOf(spec: ContractSpec, rows: Sql, condition: Part = true): Sql {
  const key = names(groupOf(spec));
  return sql`select _batch, _line, ${key} from ${rows} as delivered where ${condition}`;
}

async function batchesIn(rows: Sql, batches: readonly Batch[], store: Store): Promise<Batch[]> {
  const found = await store.rows<{ _batch: number }>(sql`select distinct _batch from ${rows} as found`);
  const numbers = new Set(found.map(({ _batch }) => _batch));
  return batches.filter(({ number }) => numbers.has(number));
}

/** The positions and keys of the old rows that share a key with a `changed` one; nothing if there can be none. */
async function oldRowsSharingKeys(
  refinement: Refinement,
  changed: Sql,
  store: Store,
): Promise<Sql | undefined> {
  const { spec, input } = refinement;
  const { batches, only } = await candidateRows(refinement, changed, store);
  if (batches.length === 0) return undefined;
  // Where two keys share a hash, both are read whole, which does no harm.
  const key = names(groupOf(spec));
  const hash = sql`quick_hash(${key})`;
  const isKeyless = lacksKey({ key: groupOf(spec) });
  const sharesKey = isIn(hash, sql`select ${hash} from ${changed} as changed where not ${isKeyless}`);
  return keysOf(spec, derivedRows(spec, input, batches, only), sharesKey);
}

/** Working out a row's group can take many columns. Most rows are ruled out by the one that numbers the groups. */
async function candidateRows(
  { spec, input, plan: { oldBatches } }: Refinement,
  changed: Sql,
  store: Store,
): Promise<AffectedRows> {
  const everyRow = { batches: oldBatches, only: true };
  if (!spec.grouping) return everyRow;
  const number = name(spec.grouping.number.column);
  const unnumbered = await store.rows(
    sql`select 1 as found from ${changed} as changed where ${number} = '' limit 1`,
  );
  if (unnumbered.length > 0) return everyRow;

  const given = name(spec.grouping.number.input);
  const oldRows = derivedRows({ ...spec, derived: [] }, input, oldBatches);
  const isChanged = isIn(given, sql`select ${number} from ${changed} as changed`);
  const candidates = await store.hold(
    sql`select _batch, _line from ${oldRows} as delivered where ${given} is null or ${isChanged}`,
  );
  return { batches: await batchesIn(candidates, oldBatches, store), only: isAmong("stored", candidates) };
}
