import { isIn, name, type Sql, sql } from "../../engine/sql.ts";
import type { Build } from "../node.ts";
import { auditRows, setAside } from "./audit_tables.ts";
import { derivedRows } from "./derived_rows.ts";
import { judgedRows } from "./judged_rows.ts";
import { isAmong } from "./positions.ts";
import type { Refinement } from "./refinement.ts";
import type { Rule } from "./spec.ts";

/**
 * The old rows whose wait rules may give another verdict than in the last run. Those are the rows that were
 * waiting, unless others may have begun to wait, which only reading them all can tell.
 */
export async function retriedRows({ spec, input, plan, saved }: Refinement, build: Build): Promise<Sql> {
  const { oldBatches } = plan;
  const setAsideRows = auditRows(setAside, spec);
  const waitingRows = sql`(select * from ${setAsideRows} as aside where is_waiting)`;
  for (const rule of Object.values(spec.rules ?? {})) {
    if (rule.action === "wait" && await mayDelayMore(rule, saved?.masters, build)) {
      const oldRows = judgedRows(spec, input, oldBatches);
      const wasWaiting = isAmong("judged", waitingRows);
      return sql`(select * from ${oldRows} as judged where _waits <> '' or ${wasWaiting})`;
    }
  }
  const waiting = await build.store.rows<{ batch: number }>(
    sql`select distinct batch from ${waitingRows} as aside`,
  );
  // The last batch is always read, since a query needs one even if no row waits.
  const wanted = new Set([oldBatches.at(-1)!.number, ...waiting.map(({ batch }) => batch)]);
  const batches = oldBatches.filter(({ number }) => wanted.has(number));
  return derivedRows(spec, input, batches, isAmong("stored", waitingRows));
}

/**
 * Whether a row that passed the rule on these `versions` of its tables may break it now. None can if the rule is
 * a lookup whose table has lost no value.
 */
async function mayDelayMore(
  { lookup }: Rule,
  versions: Record<string, string> | undefined,
  { store, changeLog }: Build,
): Promise<boolean> {
  if (!lookup || !versions) return true;
  const changes = await changeLog.since(store, lookup.table.name, versions[lookup.table.name]);
  if (!changes) return true;
  if (!changes.deleted) return false;
  const value = name(lookup.column);
  const isReinserted = isIn(value, sql`select ${value} from ${changes.inserted} as inserted`);
  const lost = await store.rows(
    sql`select ${value} from ${changes.deleted} as deleted where not ${isReinserted} limit 1`,
  );
  return lost.length > 0;
}
