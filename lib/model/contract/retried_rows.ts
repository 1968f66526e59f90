import { isIn, name, type Sql, sql } from "../../engine/sql.ts";
import type { Build } from "../node.ts";
import { auditRows, setAside } from "./audit_tables.ts";
import { derivedRows, judgedRows } from "./judged_rows.ts";
import { isAmong } from "./record_fates.ts";
import type { ContractSpec, Rule } from "./spec.ts";
import type { Batch, Input } from "./typed_rows.ts";

/**
 * The rows of `old` whose wait rules may give another verdict than they did on these `versions` of their tables.
 * Those are the rows that were waiting, unless others may have begun to, which only reading them all can tell.
 */
export async function retriedRows(
  spec: ContractSpec,
  input: Input,
  old: readonly Batch[],
  versions: Record<string, string> | undefined,
  build: Build,
): Promise<Sql> {
  const wereWaiting = sql`(select * from ${auditRows(setAside, spec)} as aside where is_waiting)`;
  for (const rule of Object.values(spec.rules ?? {})) {
    if (rule.action === "wait" && await mayHoldMore(rule, versions, build)) {
      return sql`(select * from ${judgedRows(spec, input, old)} as judged
        where _waits <> '' or ${isAmong("judged", wereWaiting)})`;
    }
  }
  const held = await build.store.rows<{ batch: number }>(
    sql`select distinct batch from ${wereWaiting} as aside`,
  );
  // The last batch is always read, since a query needs one even if no row waits.
  const wanted = new Set([old.at(-1)!.number, ...held.map(({ batch }) => batch)]);
  const batches = old.filter(({ number }) => wanted.has(number));
  return derivedRows(spec, input, batches, isAmong("stored", wereWaiting));
}

/** A lookup holds back no more rows than before, as long as its table has lost no value. */
async function mayHoldMore(
  { lookup }: Rule,
  versions: Record<string, string> | undefined,
  { store, changeLog }: Build,
): Promise<boolean> {
  if (!lookup || !versions) return true;
  const changes = await changeLog.since(store, lookup.table.name, versions[lookup.table.name]);
  if (!changes) return true;
  if (!changes.deleted) return false;
  const value = name(lookup.column);
  const isBack = isIn(value, sql`select ${value} from ${changes.inserted} as inserted`);
  const lost = await store.rows(
    sql`select ${value} from ${changes.deleted} as deleted where not ${isBack} limit 1`,
  );
  return lost.length > 0;
}
