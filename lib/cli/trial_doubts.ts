/** The doubts that one file raises by itself, in the lake in which `inspect` tries it. */
import { tablesOf } from "../engine/sql.ts";
import { writeDeliveries } from "../ingest/deliveries.ts";
import { type Build, inBuildOrder, isNode, type Node } from "../model/node.ts";
import { project, relation } from "../warehouse/graph.ts";
import { type Doubts, doubtsIn } from "./doubts.ts";

/** The file's contract is built already. Whatever else is not built here reads as empty. */
export async function trialDoubts(build: Build, source: string): Promise<Doubts> {
  const { store, deliveries } = build;
  await writeDeliveries(store, deliveries);
  const needed = [project().node("audit.agreement"), ...inputsOfQuestions(build, source)];
  const models = inBuildOrder(needed, store.context).filter(({ kind }) => kind !== "contract");
  for (const node of [...models, project().node("audit.questions")]) await node.build(build);
  return await doubtsIn(store);
}

/** The tables that the source's own questions read. Those about the whole lake would need all of gold. */
function inputsOfQuestions({ store }: Build, source: string): Node[] {
  const { definitions } = project();
  const queries = definitions.partsOf(definitions.files.get("staging.questions")!)
    .filter(({ file }) => file.path.split(/[/\\]/).includes(source))
    .map(({ name }) => relation(name));
  return tablesOf(queries, store.context).filter(isNode);
}
