import { sql } from "../engine/sql.ts";
import { countRows } from "../lake/table.ts";
import { digest } from "../workspace/digest.ts";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { definitionOf, recall, remember, versionsRead } from "./fingerprint.ts";
import { type Build, inBuildOrder, type Node, type Outcome } from "./node.ts";

export interface Built {
  table: string;
  outcome: Outcome;
  /** Null for a view. */
  rows: number | null;
  checks: number;
  seconds: number;
}

/** A check found rows that should not exist. */
export class CheckFailed extends TillhouseError {}

/** Builds the nodes in order, then runs their checks. It throws on the first failure; the caller commits. */
export async function buildNodes(nodes: readonly Node[], build: Build): Promise<Built[]> {
  const { store } = build;
  const ordered = inBuildOrder(nodes, store.context).filter((node) => nodes.includes(node));
  const results: Built[] = [];
  const timed = async (node: Node, result: Built, work: () => Promise<unknown>): Promise<void> => {
    const start = performance.now();
    try {
      await work();
      await store.engine.release();
    } catch (error) {
      if (error instanceof TillhouseError) error.message = `${node.name}: ${messageOf(error)}`;
      throw error;
    }
    result.seconds += (performance.now() - start) / 1000;
  };
  for (const node of ordered) {
    const result: Built = {
      table: node.name,
      outcome: "unchanged",
      rows: null,
      checks: node.checks.length,
      seconds: 0,
    };
    await timed(node, result, async () => result.outcome = await node.build(build));
    const table = await store.lake.table(node.name);
    result.rows = table ? countRows(table.files) : null;
    results.push(result);
  }
  for (const [at, node] of ordered.entries()) await timed(node, results[at], () => runChecks(node, build));
  return results;
}

/** Runs each check that has not yet passed on these versions of the tables that it reads, if any has rows. */
async function runChecks(node: Node, { store, fullRefresh }: Build): Promise<void> {
  if (node.kind === "view") return;
  const before = fullRefresh ? [] : await recall<string[]>(store, node, "checked") ?? [];
  const passed: string[] = [];
  for (const { claim, offenders } of node.checks) {
    const query = offenders(node);
    const versions = await versionsRead(store, query);
    if (Object.values(versions).every((version) => version === "empty")) continue;
    passed.push(digest(definitionOf(node, query, store.context), versions));
    if (before.includes(passed.at(-1)!)) continue;
    const rows = await store.rows(sql`select * from (${query}) as offenders limit 3`);
    if (rows.length === 0) continue;
    const examples = rows.map((row) => `  ${JSON.stringify(row).slice(0, 400)}`).join("\n");
    throw new CheckFailed(`the check "${claim}" failed, so nothing was published. For example:\n${examples}`);
  }
  await remember(store, node, "checked", passed);
}
