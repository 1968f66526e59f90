/** Customers of any source who share an e-mail address count as one person. */
import { type Sql, sql } from "../../engine/sql.ts";
import { bigint, date, flag, integer, money, text } from "../../lake/columns.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import { today } from "../all_sales.ts";
import { customerOrders } from "../dimensions/customer_orders.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";

/** For each value of a column of `persons`: 1 to 5, by fifths of the persons. Null is lowest, and is left out. */
const scores = (column: Sql): Sql =>
  sql`(select ${column} as value,
      floor(5 * (sum(count(*)) over (order by ${column} nulls first) - count(*)) / sum(count(*)) over ()) + 1 as score
    from persons group by ${column})`;

export const personValue = model({
  name: "gold.person_value",
  grain: "One row per person with a sale or a return: how recently, how often and for how much they bought.",
  key: ["person_key"],
  columns: {
    person_key: text("The person, as in gold.dim_customer."),
    person_name: text("Their name in one of the sources, or else their id."),
    first_order_on: date("The local day of their first order."),
    last_order_on: date("And of their last."),
    recency_days: integer("Days from then to the as-of day."),
    orders: bigint("Their orders in all sources."),
    reporting_amount: money("Their net sales in the workspace's currency, without those that have no rate."),
    has_reported_order: flag(
      "Whether an order of theirs has such an amount, which makes them a customer in reports.",
    ),
    recency_score: integer("1 to 5, by fifths; 5 is the most recent."),
    frequency_score: integer("1 to 5; 5 ordered most often."),
    value_score: integer("1 to 5; 5 spent most."),
  },
  checks: [sameTotals(["reporting_amount"], customerOrders)],
  query: sql`
    with persons as (
      select person_key, min(first_order_on) as first_order_on, max(last_order_on) as last_order_on,
        sum(orders) as orders, sum(reporting_amount) as reporting_amount, bool_or(has_reported_order) as has_reported_order,
        coalesce(min(nullif(concat_ws(' ', first_name, last_name), '')), 'Customer ' || min(split_part(customer_id, '@', 1))) as person_name
      from ${dimCustomer} as customers join ${customerOrders} as history using (customer_key)
      group by person_key
    )
    select persons.*, seconds_between(cast(last_order_on as timestamp), cast(${today} as timestamp)) / 86400 as recency_days,
      coalesce(recency.score, 1) as recency_score, frequency.score as frequency_score, coalesce(worth.score, 1) as value_score
    from persons
    left join ${scores(sql`last_order_on`)} as recency on recency.value = last_order_on
    left join ${scores(sql`orders`)} as frequency on frequency.value = orders
    left join ${scores(sql`reporting_amount`)} as worth on worth.value = reporting_amount`,
});
