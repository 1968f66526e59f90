import { sql } from "../../engine/sql.ts";
import { bigint, date, float, integer, money } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { groupsOf } from "../../model/updates/groups.ts";
import { runningTotals } from "../../model/updates/running_totals.ts";
import { customerOrders } from "../dimensions/customer_orders.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { factSales } from "../facts/fact_sales.ts";

// Persons are told apart by a 64-bit hash: among a million, two share one in 1 of 30 million cases.
// That needs the md5, since keys that look alike share a quick hash far more often.
const totals = sql`
  with members as (
    select customer_key, person, min(year(first_order_on) * 12 + month(first_order_on) - 1) over (partition by person) as first_month
    from (select customer_key, quick_hash(md5(person_key)) as person from ${dimCustomer} as customers) as persons
    join ${customerOrders} as history using (customer_key)
  ),
  dated as (
    select *, cast(floor(date_key / 10000) * 12 + floor(date_key / 100) % 100 - 1 as int) as month
    from ${factSales} as sales where not is_date_error
  ),
  cells as (
    select first_month, month - first_month as months_since, count(*) as lines,
      coalesce(sum(reporting_amount), 0) as reporting_amount, count(distinct person) filter (where quantity > 0) as active_persons
    from dated join members using (customer_key) group by 1, 2
  )
  select *, make_date(cast(floor(first_month / 12) as int), cast(first_month % 12 + 1 as int), 1) as cohort_month
  from cells where months_since >= 0`;

export const cohorts = model({
  name: "gold.cohorts",
  grain:
    "One row per month of first orders, and later month in which any of those persons bought or returned goods.",
  key: ["cohort_month", "months_since"],
  columns: {
    cohort_month: date("The first day of the month of their first order."),
    months_since: integer("0 for that month, 1 for the next, and so on."),
    cohort_size: bigint("The persons who first ordered in that month."),
    active_persons: bigint("Those who ordered in the later one."),
    retention: float("Their share, from 0 to 1."),
    lines: bigint("The cohort's order lines in it, returns included."),
    reporting_amount: money("Their net sales in the workspace's currency, without those that have no rate."),
  },
  ...runningTotals({
    over: groupsOf({
      roster: dimCustomer,
      member: "customer_key",
      group: "person_key",
      others: [customerOrders, factSales],
    }),
    totals,
    sums: ["lines", "active_persons", "reporting_amount"],
    finish: (cells) =>
      sql`select *, active_persons / cohort_size as retention
        from (select *, max(active_persons) over (partition by cohort_month) as cohort_size from ${cells} as cells) as sized`,
  }),
});
