/** For tests: models over an input table of the test's own. */
import { sql } from "../lib/engine/sql.ts";
import type { Store } from "../lib/engine/store.ts";
import { bigint, text } from "../lib/lake/columns.ts";
import { inStage } from "../lib/pipeline/stages.ts";
import type { TestShop } from "./shop.ts";
import { buildNodes } from "../lib/model/build.ts";
import type { Node, Outcome } from "../lib/model/node.ts";

type Change = (store: Store) => Promise<unknown>;

export const columns = { id: text("Its id."), units: bigint("Its units.") };
export const input = { name: "silver.input", columns };
export const head = { name: "gold.copy", grain: "One row per id.", key: ["id"], columns };

/** Changes the input, builds the nodes as if every table were large, and gives what became of each. */
export async function build(shop: TestShop, nodes: Node[], ...changes: Change[]): Promise<Outcome[]> {
  const built = await inStage(await shop.session(), "gold", async (store) => {
    for (const change of changes) await change(store);
    return buildNodes(nodes, { store, fullRefresh: false, sources: [], deliveries: [], bulkRows: 0 });
  }, () => 0);
  return built.map(({ outcome }) => outcome);
}

export function add(...rows: [id: string | null, units: number][]): Change {
  const values = rows.map((row) => sql`(${row})`);
  return (store) => store.append(input, sql`select * from (values ${values}) as given (id, units)`);
}

export const remove = (id: string): Change => (store) =>
  store.remove(input, sql`(select ${id} as id)`, ["id"]);
