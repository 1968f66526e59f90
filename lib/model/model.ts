import { names, type Part, sql, tablesOf } from "../engine/sql.ts";
import type { Narrow, Store } from "../engine/store.ts";
import { type Column, type DataFile, type Partition, type TableSpec, without } from "../lake/table.ts";
import { found, uniqueKey } from "./checks.ts";
import { definitionOf, recall, remember, versionsRead } from "./fingerprint.ts";
import type { Build, Check, Node, Outcome } from "./node.ts";

export interface ModelColumn extends Column {
  /** The dimension whose key this is. Every value is checked to be found there. */
  references?: Node;
}

export interface ModelHead {
  name: string;
  /** What one row is. */
  grain: string;
  key: readonly string[];
  columns: Record<string, ModelColumn>;
  /** Besides the unique key and the references, which are always checked. */
  checks?: readonly Check[];
  partition?: Partition;
}

export interface ModelSpec extends ModelHead {
  query: Part;
  /**
   * Inputs of which each row gives its own output rows, whatever the other rows are, and of which no two are
   * joined. While only these change, the query runs on just the files that came and went.
   */
  rowByRow?: readonly TableSpec[];
}

interface State {
  definition: string;
  inputs: Record<string, string>;
}

/** A node's checks: its key, its references, then its own. */
export function checksOf({ key, columns, checks = [] }: ModelHead): Check[] {
  const references = Object.entries(columns).flatMap(([name, column]) =>
    column.references ? [found(name, column.references)] : []
  );
  return [uniqueKey(key), ...references, ...checks];
}

/** Declares a table that one query builds. It is rebuilt only when its inputs, definition or settings change. */
export function model(spec: ModelSpec): Node {
  return {
    ...spec,
    kind: "model",
    checks: checksOf(spec),
    reads: (context) => tablesOf(spec.query, context),
    build: (build) => buildModel(spec, build),
  };
}

async function buildModel(spec: ModelSpec, { store, fullRefresh }: Build): Promise<Outcome> {
  const now: State = {
    definition: definitionOf(spec, spec.query, store.context),
    inputs: await versionsRead(store, spec.query),
  };
  const before = fullRefresh ? undefined : await recall<State>(store, spec, "built");
  let outcome: Outcome = "built";
  if (before?.definition === now.definition) {
    const changed = Object.keys(now.inputs).filter((input) => now.inputs[input] !== before.inputs[input]);
    if (changed.length === 0) outcome = "unchanged";
    else if (await update(spec, store, changed, before)) outcome = "updated";
  }
  if (outcome === "built") await store.replace(spec, spec.query);
  await remember(store, spec, "built", now);
  return outcome;
}

/** Applies the changes of row-by-row inputs, and says whether that was possible. */
async function update(spec: ModelSpec, store: Store, changed: string[], before: State): Promise<boolean> {
  const rowByRow = spec.rowByRow?.map(({ name }) => name) ?? [];
  const [came, went] = [new Map<string, DataFile[]>(), new Map<string, DataFile[]>()];
  for (const input of changed) {
    const old = rowByRow.includes(input) && await store.lake.tableVersion(input, before.inputs[input]);
    const present = await store.lake.table(input);
    if (!old || !present || old.lastFieldId !== present.lastFieldId) return false;
    came.set(input, without(present.files, old.files));
    went.set(input, without(old.files, present.files));
  }
  const only = (files: Map<string, DataFile[]>): Narrow => ({ name }) =>
    rowByRow.includes(name) ? files.get(name) ?? [] : undefined;
  if ([...went.values()].some((files) => files.length > 0)) {
    const gone = await store.hold(sql`select ${names(spec.key)} from (${spec.query}) as gone`, only(went));
    await store.remove(spec, gone, spec.key);
  }
  await store.append(spec, spec.query, only(came));
  return true;
}
