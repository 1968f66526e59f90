import { retailCurrency } from "../../../sources/retail/settings.ts";
import type { SalesRule } from "../rule.ts";

const TRANSACTIONS = "silver.retail_sales_transactions";

/** Every transaction is a sale, in the currency that the settings name. */
export const retail: SalesRule = {
  source: "retail",
  lines: TRANSACTIONS,
  sales: ({ pl, scan, context }) =>
    scan(TRANSACTIONS, ["units", "net_amount"]).withColumns(
      pl.lit(retailCurrency(context)).alias("currency"),
      pl.lit(1).alias("lines"),
      pl.col("units").alias("quantity"),
    ),
};
