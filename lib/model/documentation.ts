/** Each table carries its own description, so the dictionary also covers tables that the data or a user declared. */
import type { Context } from "../engine/sql.ts";
import type { Lake } from "../lake/lake.ts";
import type { Column } from "../lake/table.ts";
import { countRows } from "../lake/table.ts";
import type { Node } from "./node.ts";

export const ABOUT = "tillhouse.about";

export interface About {
  grain: string;
  key: string;
  checks: string;
  reads: string;
}

export const aboutOf = ({ grain, key, checks, reads }: Node, context: Context): About => ({
  grain,
  key: key.join(", "),
  checks: checks.map(({ claim }) => claim).join("; "),
  reads: reads(context).map(({ name }) => name).join(", "),
});

/** Of the tables that no model builds. */
const DELIVERED = "One row per row delivered, as text.";
const GRAINS: Record<string, string> = {
  "bronze.deliveries": "One row per delivered file or stream batch.",
  "bronze.anomaly_reviews": "One row per review of an anomaly.",
  "audit.quarantine": "One row per row that is held back.",
  "audit.set_aside": "One row per delivered row that is not in silver.",
  "audit.alerts_sent": "One row per anomaly that a mail has covered.",
  "audit.runs": "One row per run and stage.",
};

export interface Described extends Partial<About> {
  table: string;
  rows: number | null;
  columns: (Column & { name: string })[];
}

/** Every table and view of the lake. Views are described by `nodes`. */
export async function describeLake(
  lake: Lake,
  nodes: readonly Node[],
  context: Context,
): Promise<Described[]> {
  const tables = await Promise.all(lake.names("TABLE").map((name) => lake.table(name)));
  const views = nodes.filter(({ name }) => lake.names("VIEW").includes(name));
  return [
    ...tables.flatMap((table) =>
      table
        ? [{
          table: table.name,
          rows: countRows(table.files),
          columns: table.fields,
          grain: GRAINS[table.name] ?? DELIVERED,
          ...JSON.parse(table.properties[ABOUT] ?? "{}"),
        }]
        : []
    ),
    ...views.map((view) => ({
      table: view.name,
      rows: null,
      columns: Object.entries(view.columns).map(([name, column]) => ({ ...column, name })),
      ...aboutOf(view, context),
    })),
  ].sort((left, right) => left.table < right.table ? -1 : 1);
}
