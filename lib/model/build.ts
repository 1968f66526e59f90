import { type Sql, sql, unionAll } from "../engine/sql.ts";
import { countRows } from "../lake/table.ts";
import { digest } from "../workspace/digest.ts";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { ABOUT, aboutOf } from "./documentation.ts";
import { definitionOf, recall, remember, versionsRead } from "./fingerprint.ts";
import { type Build, inBuildOrder, isNode, type Node, type Outcome } from "./node.ts";

export interface Built {
  table: string;
  outcome: Outcome;
  /** Null for a view. */
  rows: number | null;
  checks: number;
  seconds: number;
}

/** A check found rows that should not exist. */
class CheckFailed extends TillhouseError {}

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
    await timed(node, result, async () => result.outcome = await node.build(await placed(node, build)));
    if (node.kind !== "view") {
      await store.setProperties(node, { [ABOUT]: JSON.stringify(aboutOf(node, store.context)) });
    }
    const table = await store.lake.table(node.name);
    result.rows = table ? countRows(table.files) : null;
    results.push(result);
    ordered.splice(results.length, 0, ...await node.offspring?.(store) ?? []);
  }
  for (const [at, node] of ordered.entries()) {
    await timed(node, results[at], async () => runChecks(node, await placed(node, build)));
  }
  return results;
}

/** A node that no delivered row reaches is built in this process, which spares a cluster the round trips. */
async function placed(node: Node, build: Build): Promise<Build> {
  const { store } = build;
  const roots = inBuildOrder([node], store.context).flatMap((one) => one.reads(store.context)).filter((one) =>
    !isNode(one)
  );
  const tables = await Promise.all(roots.map(({ name }) => store.lake.table(name)));
  return roots.length > 0 && tables.every((table) => !table?.files.length)
    ? { ...build, store: store.local }
    : build;
}

/** Runs each check that has not yet passed on these versions of the tables that it reads, if any has rows. */
async function runChecks(node: Node, { store, fullRefresh }: Build): Promise<void> {
  if (node.kind === "view") return;
  const before = fullRefresh ? [] : await recall<string[]>(store, node, "checked") ?? [];
  const [marks, due]: [string[], { claim: string; query: Sql }[]] = [[], []];
  for (const { claim, offenders } of node.checks) {
    const query = offenders(node);
    const versions = await versionsRead(store, query);
    if (Object.values(versions).every((version) => version === "empty")) continue;
    marks.push(digest(definitionOf(node, query, store.context), versions));
    if (!before.includes(marks.at(-1)!)) due.push({ claim, query });
  }
  const probes = due.map(({ query }, at) => sql`select ${at} as failed from (${query}) as offenders limit 1`);
  const failed = due.length > 0 ? await store.rows<{ failed: number }>(unionAll(probes)) : [];
  if (failed.length > 0) {
    const { claim, query } = due[Math.min(...failed.map((one) => one.failed))];
    const rows = await store.rows(sql`select * from (${query}) as offenders limit 3`);
    const examples = rows.map((row) => `  ${JSON.stringify(row).slice(0, 400)}`).join("\n");
    throw new CheckFailed(`the check "${claim}" failed, so nothing was published. For example:\n${examples}`);
  }
  await remember(store, node, "checked", marks);
}
