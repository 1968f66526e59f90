import { type Part, render, sql } from "../engine/sql.ts";
import type { Node } from "./node.ts";

/** Declares a view of some of a table's rows, for people to query. */
export function view(
  { name, grain, of, where }: { name: string; grain: string; of: Node; where: Part },
): Node {
  const columns = Object.fromEntries(
    Object.entries(of.columns).map(([column, { type, description }]) => [column, { type, description }]),
  );
  const select = sql`select * from ${of} where ${where}`;
  return {
    name,
    rows: sql`(${select})`,
    grain,
    columns,
    kind: "view",
    key: of.key,
    checks: [],
    reads: () => [of],
    async build({ store }) {
      const query = render(select, store.context);
      return await store.lake.putView({ name, query, columns }) ? "built" : "unchanged";
    },
  };
}
