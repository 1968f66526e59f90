import { type Sql, sql, unionAll } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { countRows, EMPTY_VERSION } from "../lake/table.ts";
import { TillhouseError } from "../workspace/errors.ts";
import { type RowChanges, rowsIn } from "./change_log.ts";
import { definitionOf, lastSavedState, saveState, versionsRead } from "./fingerprint.ts";
import type { Build, Check, Node } from "./node.ts";

/** Of tables, by name. */
type Versions = Record<string, string>;

/** Runs each check that has not yet passed on these versions of the tables that it reads, if any has rows. */
export async function runChecks(node: Node, build: Build): Promise<void> {
  const { store, fullRefresh } = build;
  if (node.kind === "view") return;
  const before = fullRefresh ? null : await lastSavedState<Record<string, Versions>>(store, node, "checked");
  const passed: Record<string, Versions> = {};
  const due: { check: Check; incremental?: Sql }[] = [];
  for (const check of node.checks) {
    const query = check.offenders(node);
    const now = await versionsRead(store, query);
    if (Object.values(now).every((version) => version === EMPTY_VERSION)) continue;
    const definition = definitionOf(node, query, store.context);
    const then = before?.state[definition];
    const changed = Object.entries(then ?? now).filter(([table, version]) => !then || version !== now[table]);
    if (changed.length > 0) {
      due.push({ check, incremental: then && await incrementalQueryOf(check, node, changed, build) });
    }
    passed[definition] = now;
  }
  for (
    const { check } of await findingRows(
      store,
      due,
      ({ check, incremental }) => incremental ?? check.offenders(node),
    )
  ) {
    const rows = await store.rows(sql`select * from (${check.offenders(node)}) as offenders limit 3`);
    if (rows.length === 0) continue;
    const examples = rows.map((row) => `  ${JSON.stringify(row).slice(0, 400)}`).join("\n");
    throw new TillhouseError(
      `the check "${check.claim}" failed, so nothing was published. For example:\n${examples}`,
    );
  }
  await saveState(store, node, "checked", passed);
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
  const unasked = new Set(changes.keys());
  const query = incremental(node, (table) => {
    unasked.delete(table.name);
    return changes.get(table.name) ?? { before: table, inserted: rowsIn(table, []) };
  });
  return unasked.size === 0 ? query : undefined;
}

/** The items whose query finds a row. One statement asks for all, which spares a cluster the round trips. */
async function findingRows<T>(store: Store, items: readonly T[], queryOf: (item: T) => Sql): Promise<T[]> {
  if (items.length === 0) return [];
  const probes = items.map((item, at) => sql`select ${at} as place from (${queryOf(item)}) as found limit 1`);
  const found = await store.rows<{ place: number }>(unionAll(probes));
  return items.filter((_, at) => found.some(({ place }) => place === at));
}
