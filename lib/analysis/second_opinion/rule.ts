import type pl from "nodejs-polars";
import type { Context } from "../../engine/sql.ts";

/** What a rule works with. Polars is handed in, so that declaring a rule does not load it. */
export interface Tools {
  pl: typeof pl;
  context: Context;
  /** Some columns of one of the rule's tables, read lazily. Amounts are exact decimals. */
  scan(table: string, columns: readonly string[]): pl.LazyDataFrame;
}

/** How one source's sales follow from silver, said again without the SQL that builds gold. */
export interface SalesRule {
  /** The source, with which each of its sale keys starts. */
  source: string;
  /** The silver table or tables of its order lines. While they are empty, the rule is not run. */
  lines: string | readonly string[];
  /** The other silver tables that it scans. */
  lookups?: readonly string[];
  /** Whether it scans one table, whose rows each count by themselves. Then it reads only the files that are new. */
  isRowByRow?: boolean;
  /** Rows of `currency`, `lines`, `quantity` and `net_amount` that add up to the source's sales. */
  sales(tools: Tools): pl.LazyDataFrame;
}

/** True for an order whose status, in any case, is none of these. An order without a status is a sale. */
export function statusIsNot({ pl }: Tools, statuses: string[]): pl.Expr {
  return pl.col("status").fillNull("").str.toLowerCase().isIn(statuses).not();
}
