import type { SalesRule } from "../rule.ts";

const LOGS = "silver.invoice_logs";
const PRICES = "silver.invoice_products";

/**
 * A line takes the last price that came into force by its time, or the first price if it has no date. The prices are
 * read as they were delivered, so this also tests the price periods that gold uses.
 */
export const invoices: SalesRule = {
  source: "invoices",
  lines: LOGS,
  lookups: [PRICES],
  sales({ pl, scan }) {
    const prices = scan(PRICES, ["stock_code", "price_date", "unit_price"]).sort("price_date");
    const firstPriced = prices.groupBy("stock_code").agg(pl.col("price_date").min().alias("first_priced_at"));
    const pricedAt = pl.when(pl.col("is_date_error"))
      .then(pl.col("first_priced_at"))
      .otherwise(pl.col("invoice_date"));
    const amount = pl.col("unit_price").mul(pl.col("quantity").cast(pl.Decimal(38, 0)));
    return scan(LOGS, ["stock_code", "invoice_date", "is_date_error", "currency", "quantity"])
      .join(firstPriced, { on: "stock_code", how: "left" })
      .withColumns(pricedAt.alias("priced_at"))
      .sort("priced_at")
      // Polars cannot check the order within each product, and would print a warning that says so.
      .joinAsof(prices, {
        leftOn: "priced_at",
        rightOn: "price_date",
        by: "stock_code",
        checkSortedness: false,
      })
      .withColumns(pl.lit(1).alias("lines"), amount.alias("net_amount"));
  },
};
