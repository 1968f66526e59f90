import { name, sql } from "../../engine/sql.ts";
import { bigint, date, flag, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { keyByKey } from "../../model/updates/key_by_key.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { countOrders, localTime } from "../all_sales.ts";
import { factSales } from "../facts/fact_sales.ts";

const knownSales = sql`(select * from ${factSales} as sales where customer_key <> ${UNKNOWN})`;
const orderedAt = sql`case when quantity > 0 and not is_date_error then sold_at end`;

export const customerOrders = model({
  name: "gold.customer_orders",
  grain: "One row per known customer with a sale or a return.",
  key: ["customer_key"],
  columns: {
    customer_key: text("The customer."),
    orders: bigint("How often they ordered. Orders that only return goods do not count."),
    first_order_on: date("The local day of their first order."),
    last_order_on: date("And of their last."),
    reporting_amount: money("Their net sales in the workspace's currency, without those that have no rate."),
    has_reported_order: flag("Whether an order of theirs has such an amount."),
  },
  checks: [sameTotals(["reporting_amount"], knownSales)],
  update: keyByKey("customer_key", [[factSales, name("customer_key")]]),
  query: sql`
    select customer_key, ${countOrders(sql`order_id`)} as orders,
      ${localTime(sql`min(${orderedAt})`)} as first_order_on, ${
    localTime(sql`max(${orderedAt})`)
  } as last_order_on,
      sum(reporting_amount) as reporting_amount, bool_or(quantity > 0 and reporting_amount is not null) as has_reported_order
    from ${knownSales} as sales group by customer_key`,
});
