import { type Context, type Sql, sql, unionAll } from "../engine/sql.ts";
import { countRows } from "../lake/table.ts";
import { digest } from "../workspace/digest.ts";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { ABOUT, aboutOf } from "./documentation.ts";
import { definitionOf, recall, remember, versionsRead } from "./fingerprint.ts";
import { inLanes } from "./lanes.ts";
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

/** While one query is planned, which leaves a cluster idle, others can run. */
const LANES = 3;

/** Builds the nodes, then runs their checks. It throws on the first failure; the caller commits. */
export async function buildNodes(nodes: readonly Node[], build: Build): Promise<Built[]> {
  const { store } = build;
  // Queries side by side would have to share a limit that each of them may need.
  const lanes = store.context.settings.memory ? 1 : LANES;
  const results = new Map<Node, Built>();
  let busy = 0;
  const timed = async (node: Node, work: (build: Build) => Promise<unknown>): Promise<void> => {
    const start = performance.now();
    busy++;
    try {
      await work(await placed(node, build));
      if (--busy === 0) await store.engine.release();
    } catch (error) {
      if (error instanceof TillhouseError) error.message = `${node.name}: ${messageOf(error)}`;
      throw error;
    }
    results.get(node)!.seconds += (performance.now() - start) / 1000;
  };
  const buildAll = async (ordered: readonly Node[]): Promise<void> => {
    const buildOne = async (node: Node): Promise<void> => {
      const result = results.get(node)!;
      await timed(node, async (here) => result.outcome = await node.build(here));
      if (node.kind !== "view") {
        await store.setProperties(node, { [ABOUT]: JSON.stringify(aboutOf(node, store.context)) });
      }
      const table = await store.lake.table(node.name);
      result.rows = table ? countRows(table.files) : null;
    };
    for (const node of ordered) {
      results.set(node, {
        table: node.name,
        outcome: "unchanged",
        rows: null,
        checks: node.checks.length,
        seconds: 0,
      });
    }
    await inLanes(ordered, lanes, buildOne, dependsAmong(ordered, store.context));
    for (const node of ordered) await buildAll(await node.offspring?.(store) ?? []);
  };
  await buildAll(inBuildOrder(nodes, store.context).filter((node) => nodes.includes(node)));
  await inLanes([...results.keys()], lanes, (node) => timed(node, (here) => runChecks(node, here)));
  return [...results.values()];
}

/** A node waits for its inputs. A contract runs alone, since all contracts change the same audit tables. */
function dependsAmong(nodes: readonly Node[], context: Context): (node: Node, earlier: Node) => boolean {
  const inputs = new Map(nodes.map((node) => [node, node.reads(context).map(({ name }) => name)]));
  return (node, earlier) =>
    [node.kind, earlier.kind].includes("contract") || inputs.get(node)!.includes(earlier.name);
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
