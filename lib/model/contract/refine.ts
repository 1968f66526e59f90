/**
 * Turns a contract's bronze rows into silver. An update reads every row of the keys that may be affected and
 * decides their fates afresh, exactly as a rebuild does for all keys, so the two cannot differ.
 */
import { sql } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import { filesWith } from "../../lake/bounds.ts";
import { refuseAltered } from "../../lake/checksums.ts";
import type { TableSpec } from "../../lake/table.ts";
import { digest } from "../../workspace/digest.ts";
import { definitionOf, loadState, saveState, versionsRead } from "../fingerprint.ts";
import type { Build, Outcome } from "../node.ts";
import { affectedRows } from "./affected_rows.ts";
import { filesOf, quarantined, setAside } from "./audit_tables.ts";
import { bulkLoad } from "./bulk_load.ts";
import { addNewCopies, removeFormerCopies } from "./copies.ts";
import { fatesOf } from "./fates.ts";
import { groupQueries } from "./grouped_rows.ts";
import { inputOf } from "./input.ts";
import { brokenRules, judgedRows, rowsWithRules } from "./judged_rows.ts";
import { decideUnderRules } from "./own_rules/groups.ts";
import { type ContractState, planRefinement } from "./plan.ts";
import { recordFates } from "./record_fates.ts";
import type { Refinement } from "./refinement.ts";
import type { ContractSpec } from "./spec.ts";
import { type Batch, numbersOf } from "./typed_rows.ts";

const UNDELIVERED: ContractState = { lastBatch: 0, definition: "", awaited: "" };

export async function refine(spec: ContractSpec, silver: TableSpec, build: Build): Promise<Outcome> {
  const { store, fullRefresh, bulkRows } = build;
  const input = await inputOf(spec, build);
  if (input.batches.length === 0 && input.copies.length === 0) return await leaveEmpty(spec, silver, build);
  const isSnapshot = Boolean(spec.changes?.isSnapshot(store.context) && !spec.changes.isHistory);
  const lookup = spec.grouping?.lookup;
  const lookupVersion = lookup ? await store.lake.version(lookup.table.name) : null;
  const definitionFor = (batches: readonly Batch[]): string => {
    const rows = batches.length > 0 ? judgedRows(spec, { ...input, batches }, batches) : null;
    const fates = spec.grouping ? groupQueries(spec) : fatesOf(spec, sql`rows`, isSnapshot ? 0 : undefined);
    const lookedUp = batches.some((batch) => lookup?.isNeededBy(batch)) ? lookupVersion : null;
    // Only wait rules read the as-of time, and a change in those calls for a retry, not a rebuild.
    return definitionOf(silver, [rows, fates, lookedUp], { ...store.context, asOf: new Date(0) });
  };
  const waitRules = brokenRules(spec, "wait");
  const masters = await versionsRead(store, waitRules);
  const state: ContractState = {
    lastBatch: input.batches.at(-1)?.number ?? 0,
    definition: definitionFor(input.batches),
    awaited: digest(definitionOf(silver, waitRules, store.context), masters),
    masters,
    copies: input.copies,
  };
  const saved = await loadState<ContractState>(store, silver, "built");
  const plan = planRefinement({
    batches: input.batches,
    saved,
    definitionFor,
    awaited: state.awaited,
    fullRefresh,
    isSnapshot,
    suitsBulk: (batch) => spec.grouping?.shortcut.suits(batch) ?? spec.group === undefined,
    bulkRows,
  });

  const before = await store.lake.draft(silver);
  const refinement = { spec, silver, input, plan, saved };
  await removeFormerCopies(refinement, store);
  await execute(refinement, build);
  await addNewCopies(refinement, store);
  await saveState(store, silver, "built", state);
  if (plan.isRebuild) return "built";
  const after = await store.lake.draft(silver);
  return after.version === before.version ? "unchanged" : "updated";
}

/** Most datasets are never delivered, so none of their SQL is even put together. */
async function leaveEmpty(
  spec: ContractSpec,
  silver: TableSpec,
  { store, fullRefresh }: Build,
): Promise<Outcome> {
  const saved = await loadState<ContractState>(store, silver, "built");
  await store.truncate(silver);
  await ensureAuditTables(store);
  await clearAudit(store, spec);
  await saveState(store, silver, "built", UNDELIVERED);
  return saved?.definition === UNDELIVERED.definition && !fullRefresh ? "unchanged" : "built";
}

/** They exist even if no row is ever set aside. */
async function ensureAuditTables(store: Store): Promise<void> {
  for (const table of [setAside, quarantined]) await store.ensureTable(table);
}

async function execute(refinement: Refinement, build: Build): Promise<void> {
  const { spec, silver, input, plan } = refinement;
  const { store } = build;
  if (plan.isRebuild) await store.truncate(silver);
  await ensureAuditTables(store);
  if (input.batches.length === 0) return await clearAudit(store, spec);
  if (plan.newBatches.length === 0 && !plan.isRetry) return;

  const isPending = plan.isBulk ? await bulkLoad(refinement, store) : true;
  const { batches, only } = await affectedRows(refinement, isPending, build);
  if (batches.length === 0 && plan.isRebuild) await clearAudit(store, spec);
  if (batches.length > 0) {
    // Hashing a row's content is dear, so a grouping does it only for the rows that it compares.
    const judged = (spec.grouping ? rowsWithRules : judgedRows)(spec, input, batches, only);
    const rows = await store.hold(sql`select * from ${judged} as judged`);
    const decision = spec.grouping
      ? await decideUnderRules(spec, silver, { ...input, batches }, rows, store)
      : { rows, fates: await store.hold(fatesOf(spec, rows, plan.lastSnapshot)) };
    const revisited = numbersOf(batches.filter((batch) => plan.oldBatches.includes(batch)));
    await recordFates(refinement, { ...decision, revisited }, store);
  }
  const read = numbersOf([...batches, ...plan.newBatches]);
  await refuseAltered(filesWith(await store.lake.draft(input.bronze), "_batch", read));
}

async function clearAudit(store: Store, spec: ContractSpec): Promise<void> {
  const own = sql`(select ${spec.source} as source, ${spec.dataset} as dataset)`;
  for (const table of [setAside, quarantined]) {
    await store.remove(table, own, ["source", "dataset"], filesOf(spec));
  }
}
