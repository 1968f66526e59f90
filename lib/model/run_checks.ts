import { type Sql, sql, unionAll } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { countRows, EMPTY_VERSION } from "../lake/table.ts";
import { TillhouseError } from "../workspace/errors.ts";
import { maskRow } from "../workspace/personal_columns.ts";
import { type RowChanges, rowsIn } from "./change_log.ts";
import { CHECK_WARNINGS, type CheckWarning, checkWarningsOf } from "./check_warnings.ts";
import { definitionOf, lastSavedState, saveState, versionsRead } from "./fingerprint.ts";
import type { Build, Check, Node } from "./node.ts";

/** The versions of tables, by name. */
type Versions = Record<string, string>;

/** A check that must run, and the query to try first: its incremental one if possible, or else its full one. */
interface DueCheck {
  check: Check;
  definition: string;
  query: Sql;
}

/** Runs each check that has not yet passed on these versions of the tables that it reads, if any has rows. */
export async function runChecks(node: Node, build: Build): Promise<void> {
  const { store, fullRefresh } = build;
  if (node.kind === "view") return;
  const saved = fullRefresh ? null : await lastSavedState<Record<string, Versions>>(store, node, "checked");
  const passed: Record<string, Versions> = {};
  const due: DueCheck[] = [];
  for (const check of node.checks) {
    const query = check.offenders(node);
    if (await store.hasNoRows(query)) continue;
    const versions = await versionsRead(store, query);
    if (Object.values(versions).every((version) => version === EMPTY_VERSION)) continue;
    const definition = definitionOf(node, query, store.context);
    passed[definition] = versions;
    const lastPassed = saved?.state[definition];
    if (!lastPassed) {
      due.push({ check, definition, query });
      continue;
    }
    const changed = Object.entries(lastPassed).filter(([table, version]) => version !== versions[table]);
    if (changed.length === 0) continue;
    due.push({ check, definition, query: await incrementalQueryOf(check, node, changed, build) ?? query });
  }
  const warnings: CheckWarning[] = [];
  for (const { check, definition } of await thoseFindingRows(store, due)) {
    if (!check.isWarning) {
      await throwIfBroken(store, node, check);
      continue;
    }
    // It has not passed, so it runs in full again next time.
    delete passed[definition];
    const offenders = check.offenders(node);
    const [{ found }] = await store.rows<{ found: number }>(
      sql`select count(*) as found from (${offenders}) as offenders`,
    );
    if (found > 0) warnings.push({ claim: check.claim, rows: found });
  }
  await saveState(store, node, "checked", passed);
  if (warnings.length > 0 || checkWarningsOf(await store.lake.table(node.name)).length > 0) {
    await store.setProperties(node, { [CHECK_WARNINGS]: JSON.stringify(warnings) });
  }
}

async function throwIfBroken(store: Store, node: Node, check: Check): Promise<void> {
  const offenders = check.offenders(node);
  const rows = await store.rows(sql`select * from (${offenders}) as offenders limit 3`);
  if (rows.length === 0) return;
  const examples = rows.map((row) => maskRow(row, store.context.settings))
    .map((row) => `  ${JSON.stringify(row).slice(0, 400)}`).join("\n");
  throw new TillhouseError(
    `the check "${check.claim}" failed, so nothing was published. For example:\n${examples}`,
  );
}

/** The check's cheaper query, if the table is large and the changes since the `changed` versions are known. */
async function incrementalQueryOf(
  { incremental }: Check,
  node: Node,
  changed: readonly [table: string, version: string][],
  { store, changeLog, bulkRows }: Build,
): Promise<Sql | undefined> {
  if (!incremental || countRows((await store.lake.draft(node)).files) < bulkRows) return undefined;
  const changes = new Map<string, RowChanges>();
  for (const [table, version] of changed) {
    const rows = await changeLog.since(store, table, version);
    if (!rows) return undefined;
    changes.set(table, rows);
  }
  const uncovered = new Set(changes.keys());
  const query = incremental(node, (table) => {
    uncovered.delete(table.name);
    return changes.get(table.name) ?? { inserted: rowsIn(table, []) };
  });
  return uncovered.size === 0 ? query : undefined;
}

/** The checks whose query finds a row. One statement asks for all, which spares a cluster the round trips. */
async function thoseFindingRows(store: Store, due: readonly DueCheck[]): Promise<DueCheck[]> {
  if (due.length === 0) return [];
  const probes = due.map(({ query }, at) => sql`select ${at} as place from (${query}) as found limit 1`);
  const found = await store.rows<{ place: number }>(unionAll(probes));
  return due.filter((_, at) => found.some(({ place }) => place === at));
}
