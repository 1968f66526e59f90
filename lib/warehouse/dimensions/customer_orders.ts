import { sql } from "../../engine/sql.ts";
import { bigint, date, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { allSales, countOrders, localTime } from "../all_sales.ts";

const datedAt = sql`case when not coalesce(is_date_error, false) then sold_at end`;

export const customerOrders = model({
  name: "gold.customer_orders",
  grain: "One row per known customer who has ordered. Orders that only return goods do not count.",
  key: ["customer_key"],
  columns: {
    customer_key: text("The customer."),
    orders: bigint("How often they ordered."),
    first_order_on: date("The local day of their first order."),
    last_order_on: date("And of their last."),
  },
  query: sql`
    select customer_key, ${countOrders(sql`order_id`)} as orders,
      ${localTime(sql`min(${datedAt})`)} as first_order_on, ${
    localTime(sql`max(${datedAt})`)
  } as last_order_on
    from ${allSales} as sales where customer_key is not null and quantity > 0 group by customer_key`,
});
