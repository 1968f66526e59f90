/**
 * Turns a contract's bronze rows into silver. An update reads every row of the keys that may be affected and
 * decides their fates afresh, exactly as a rebuild does for all keys, so the two cannot differ.
 */
import { isIn, names, type Part, Scan, type Sql, sql, unionAll } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { rowsOfBatches } from "../../ingest/bronze.ts";
import { filesWith } from "../../lake/bounds.ts";
import { refuseAltered } from "../../lake/checksums.ts";
import type { TableSpec } from "../../lake/table.ts";
import { digest } from "../../workspace/digest.ts";
import { definitionOf, loadState, saveState, versionsRead } from "../fingerprint.ts";
import type { Build, Outcome } from "../node.ts";
import { filesOf, quarantined, setAside } from "./audit_tables.ts";
import { fatesOf, isTombstone, lacksKey } from "./fates.ts";
import { inputOf } from "./input.ts";
import { brokenRules, derivedRows, judgedRows } from "./judged_rows.ts";
import { isAmong, recordFates } from "./record_fates.ts";
import { retriedRows } from "./retried_rows.ts";
import type { ContractSpec } from "./spec.ts";
import { type Batch, type Input, numbersOf } from "./typed_rows.ts";

interface State {
  lastBatch: number;
  /** Of the query that read the batches so far. */
  definition: string;
  /** Of the wait rules and the tables that they read. */
  awaited: string;
  /** The versions of those tables. */
  masters?: Record<string, string>;
}

export async function refine(spec: ContractSpec, silver: TableSpec, build: Build): Promise<Outcome> {
  const { store } = build;
  const input = await inputOf(spec, build);
  const isSnapshot = spec.changes?.isSnapshot(store.context) && !spec.changes.isHistory;
  const definitionFor = (batches: readonly Batch[]): string => {
    const rows = batches.length > 0 ? judgedRows(spec, { ...input, batches }, batches) : null;
    return definitionOf(silver, [rows, fatesOf(spec, sql`rows`, isSnapshot ? 0 : undefined)], {
      ...store.context,
      asOf: new Date(0),
    });
  };
  const waits = brokenRules(spec, "wait");
  const masters = await versionsRead(store, waits);
  const now: State = {
    lastBatch: input.batches.at(-1)?.number ?? 0,
    definition: definitionFor(input.batches),
    awaited: digest(definitionOf(silver, waits, store.context), masters),
    masters,
  };
  const before = await loadState<State>(store, silver, "built");
  const known = input.batches.filter(({ number }) => number <= (before?.lastBatch ?? 0));
  // A correction names its original by position, not by key, so it may affect any key. So may a snapshot, by omission.
  const isRebuild = build.fullRefresh || before?.definition !== definitionFor(known) ||
    input.batches.slice(known.length).some(({ reading }) => reading.isCorrection || isSnapshot);
  const isRetry = before !== undefined && before.awaited !== now.awaited && !build.fullRefresh;
  const old = isRebuild ? [] : known;
  const fresh = input.batches.slice(old.length);

  const version = (await store.lake.draft(silver)).version;
  if (isRebuild) await store.truncate(silver);
  for (const table of [setAside, quarantined]) await store.ensureTable(table);
  if (input.batches.length === 0) await clearAudit(store, spec);
  else if (fresh.length > 0 || isRetry) {
    const unsettled = isSnapshot || await loadUntroubled(spec, silver, input, fresh, build);
    const retrySince = isRetry ? before : undefined;
    const { batches, only } = await affectedRows(build, spec, input, old, unsettled, retrySince);
    if (batches.length > 0) {
      const rows = await store.hold(sql`select * from ${judgedRows(spec, input, batches, only)} as judged`);
      const fates = await store.hold(
        fatesOf(
          spec,
          rows,
          isSnapshot ? input.batches.findLast(({ reading }) => !reading.isCorrection)?.number : undefined,
        ),
      );
      const revisited = numbersOf(batches.filter((batch) => old.includes(batch)));
      await recordFates(store, { spec, silver, input, rows, fates, revisited, isRebuild, isRetry });
    }
    const read = numbersOf([...batches, ...fresh]);
    await refuseAltered(filesWith(await store.lake.draft(input.bronze), "_batch", read));
  }
  await saveState(store, silver, "built", now);
  return isRebuild ? "built" : (await store.lake.draft(silver)).version === version ? "unchanged" : "updated";
}

async function clearAudit(store: Store, spec: ContractSpec): Promise<void> {
  const own = sql`(select ${spec.source} as source, ${spec.dataset} as dataset)`;
  for (const table of [setAside, quarantined]) {
    await store.remove(table, own, ["source", "dataset"], filesOf(spec));
  }
}

/**
 * Writes the valid rows whose key occurs once straight to silver, which spares most of a large delivery the
 * windows that decide fates. Gives the condition that the new rows still to be settled meet.
 */
async function loadUntroubled(
  spec: ContractSpec,
  silver: TableSpec,
  input: Input,
  fresh: readonly Batch[],
  { store, bulkRows }: Build,
): Promise<Part> {
  if (spec.group || fresh.length === 0 || fresh.reduce((sum, { rows }) => sum + rows, 0) < bulkRows) {
    return true;
  }
  const hash = sql`quick_hash(${names(spec.key)})`;
  const hashes = sql`(select ${hash} as key_hash from ${
    derivedRows(spec, input, input.batches)
  } as delivered)`;
  const repeated = await store.hold(sql`select * from repeated_hashes(${hashes}) as repeated`);
  const files = await store.append(
    silver,
    sql`select * from ${judgedRows(spec, input, fresh)} as judged
      where not ${
      isIn(hash, sql`select key_hash from ${repeated} as repeated`)
    } and _faults = '' and _waits = '' and not _replaced and not ${lacksKey(spec)} and not ${
      isTombstone(spec)
    }`,
  );
  // A bit for each line shows which were left out, far faster than a join of all the lines would.
  const bit = (place: Sql): Sql => sql`(cast(1 as long) << cast(${place} as int))`;
  const left = await store.hold(sql`
    select _batch, block * 32 + n as _line
    from (
      select _batch, _line >> 5 as block, sum(sign * ${bit(sql`_line & 31`)}) as bits
      from (
        select _batch, _line, 1 as sign from ${rowsOfBatches(input.bronze, numbersOf(fresh))} as stored
        union all select _batch, _line, -1 from ${new Scan(silver, () => files)} as loaded
      ) as lines group by 1, 2
    ) as blocks cross join numbers(32) as steps
    where bits > 0 and (cast(bits as long) & ${bit(sql`n`)}) > 0`);
  return isAmong("stored", left);
}

/** The new rows, the rows whose wait rules may have changed their verdict, and all rows that share a key with them. */
async function affectedRows(
  build: Build,
  spec: ContractSpec,
  input: Input,
  old: readonly Batch[],
  unsettled: Part,
  retrySince: State | undefined,
): Promise<{ batches: readonly Batch[]; only: Part }> {
  const { store } = build;
  const fresh = input.batches.slice(old.length);
  if (old.length === 0) return { batches: fresh, only: unsettled };
  const group = spec.group ?? spec.key;
  const select = (rows: Sql, condition: Part = true): Sql =>
    sql`select _batch, _line, ${names(group)} from ${rows} as delivered where ${condition}`;
  const oldRows = derivedRows(spec, input, old);
  const seeds = await store.hold(unionAll([
    ...fresh.length > 0 ? [select(derivedRows(spec, input, fresh, unsettled))] : [],
    ...retrySince ? [select(await retriedRows(spec, input, old, retrySince.masters, build))] : [],
  ]));
  // Where two keys share a hash, both are read whole, which does no harm.
  const hash = sql`quick_hash(${names(group)})`;
  const sharesKey = isIn(
    hash,
    sql`select ${hash} from ${seeds} as seeds where not ${lacksKey({ key: group })}`,
  );
  const affected = await store.hold(unionAll([select(seeds), select(oldRows, sharesKey)]));
  const touched = await store.rows<{ _batch: number }>(
    sql`select distinct _batch from ${affected} as affected`,
  );
  const numbers = new Set(touched.map(({ _batch }) => _batch));
  return {
    batches: input.batches.filter(({ number }) => numbers.has(number)),
    only: isAmong("stored", affected),
  };
}
