import { type SalesRule, statusIsNot } from "../rule.ts";

const ITEMS = "silver.magento_order_items";
const ORDERS = "silver.magento_orders";

/**
 * Cancelled orders do not count. A discount comes off its whole order, so this also tests how gold spreads it over
 * the lines. It takes off at most the value of the goods, which are the lines with a positive amount.
 */
export const magento: SalesRule = {
  source: "magento",
  lines: ITEMS,
  lookups: [ORDERS],
  sales(tools) {
    const { pl, scan } = tools;
    const gross = pl.col("gross_amount");
    const goods = pl.col("goods");
    const offered = pl.col("discount_amount");
    const discount = pl.when(offered.gt(goods)).then(goods).otherwise(offered);
    const orders = scan(ORDERS, ["order_id", "status", "currency", "discount_amount"])
      .filter(statusIsNot(tools, ["cancelled", "canceled"]));
    return scan(ITEMS, ["order_id", "quantity", "gross_amount"])
      .groupBy("order_id")
      .agg(
        pl.len().alias("lines"),
        pl.col("quantity").sum(),
        gross.sum(),
        gross.filter(gross.gt(0)).sum().alias("goods"),
      )
      .join(orders, { on: "order_id" })
      .withColumns(gross.sub(discount).alias("net_amount"));
  },
};
