import type { Context, Part, Sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import type { FileSource } from "../ingest/dataset.ts";
import type { Delivery } from "../ingest/deliveries.ts";
import type { TableSpec } from "../lake/table.ts";
import type { ChangeLog, RowChanges } from "./change_log.ts";
import type { SqlFile } from "./sql/sql_file.ts";

/** A claim about a table. It fails when its query finds a row. */
export interface Check {
  /** What should hold, in words. */
  claim: string;
  /** If it fails, the table is published all the same, with a warning. */
  isWarning?: boolean;
  offenders(table: TableSpec): Sql;
  /**
   * A cheaper query for a claim that held before the changes. If it finds a row, `offenders` has the last word.
   * It is used only if it asks for the changes of every table that has changed.
   */
  incremental?(table: TableSpec, changesOf: (table: TableSpec) => Omit<RowChanges, "earlierFiles">): Sql;
}

/** What a node works with while it is built. */
export interface Build {
  store: Store;
  /** Ignore what was built before. */
  fullRefresh: boolean;
  sources: readonly FileSource[];
  deliveries: readonly Delivery[];
  /** From this many rows on, a contract takes the bulk path, and checks run incrementally. */
  bulkRows: number;
  changeLog: ChangeLog;
}

export type Outcome = "built" | "updated" | "unchanged";

/** A table in the model graph. Build order, lineage and checks all follow from these. */
export interface Node extends TableSpec {
  kind: "contract" | "model" | "view";
  /** What one row is. */
  grain: string;
  key: readonly string[];
  checks: readonly Check[];
  /** A view's rows, for a query to read in its place. */
  rows?: Sql;
  /** A model's query. */
  query?: Part;
  /** Its query as its SQL file has it, and that file followed by those of the staging queries and macros in it. */
  definition?: { query: string; files(): SqlFile[] };
  /** The workspace's file that declares it, if it is a user's own. */
  file?: string;
  /** The tables that building it reads. */
  reads(context: Context): TableSpec[];
  build(build: Build): Promise<Outcome>;
  /** Further nodes, which are known only once its rows are. They are built last, and no declared node reads them. */
  dynamicNodes?(store: Store): Promise<Node[]>;
}

export const isNode = (table: TableSpec): table is Node => "build" in table;

/** The nodes and all that they read, each after its inputs. */
export function inBuildOrder(nodes: readonly Node[], context: Context): Node[] {
  const ordered = new Map<string, Node>();
  const visit = (node: Node): void => {
    const known = ordered.get(node.name);
    if (known && known !== node) throw new TypeError(`Two models are named ${node.name}.`);
    if (known) return;
    node.reads(context).filter(isNode).forEach(visit);
    ordered.set(node.name, node);
  };
  nodes.forEach(visit);
  return [...ordered.values()];
}
