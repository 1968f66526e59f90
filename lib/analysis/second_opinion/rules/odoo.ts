import { type SalesRule, statusIsNot } from "../rule.ts";

const ITEMS = "silver.odoo_sales_order_items";
const ORDERS = "silver.odoo_sales_orders";

/** Quotations and cancelled orders do not count, and there are no discounts. */
export const odoo: SalesRule = {
  source: "odoo",
  lines: ITEMS,
  lookups: [ORDERS],
  sales(tools) {
    const { pl, scan } = tools;
    const orders = scan(ORDERS, ["order_id", "status", "currency"])
      .filter(statusIsNot(tools, ["draft", "sent", "cancel", "cancelled", "canceled"]));
    return scan(ITEMS, ["order_id", "quantity", "gross_amount"])
      .join(orders, { on: "order_id" })
      .withColumns(pl.lit(1).alias("lines"), pl.col("gross_amount").alias("net_amount"));
  },
};
