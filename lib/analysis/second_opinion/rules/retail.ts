import { retailSettings } from "../../../sources/retail/settings.ts";
import type { SalesRule } from "../rule.ts";

const TRANSACTIONS = "silver.retail_sales_transactions";

/** Every transaction is a sale, in the currency that the settings name. */
export const retail: SalesRule = {
  source: "retail",
  lines: TRANSACTIONS,
  isRowByRow: true,
  sales({ pl, scan, context: { settings } }) {
    const currency = retailSettings.of(settings).currency ?? settings.currency;
    return scan(TRANSACTIONS, ["units", "net_amount"]).withColumns(
      pl.lit(currency).alias("currency"),
      pl.lit(1).alias("lines"),
      pl.col("units").alias("quantity"),
    );
  },
};
