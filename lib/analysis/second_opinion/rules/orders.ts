import type { SalesRule } from "../rule.ts";

const LINES = "silver.order_lines";

/** The lines of every feed count, unless silver has found that their order is no sale. */
export const orders: SalesRule = {
  source: "orders",
  lines: LINES,
  isRowByRow: true,
  sales: ({ pl, scan }) =>
    scan(LINES, ["is_sale", "currency", "quantity", "net_amount"])
      .filter(pl.col("is_sale"))
      .withColumns(pl.lit(1).alias("lines")),
};
