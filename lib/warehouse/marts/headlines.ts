import { sql } from "../../engine/sql.ts";
import { bigint, date, flag, money, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { countOrders, reportingCurrency, today } from "../all_sales.ts";
import { dimCustomer } from "../dimensions/dim_customer.ts";
import { dimDate, UNKNOWN_DATE } from "../dimensions/dim_date.ts";
import { factSales } from "../facts/fact_sales.ts";
import { personValue } from "./person_value.ts";
import { dailySales } from "./sales_marts.ts";

const PERIOD_DAYS = 30;

const measures = sql`
  sum(reporting_amount) as net_sales, count(*) as lines, sum(quantity) as units, ${countOrders()} as orders,
  coalesce(-sum(reporting_amount) filter (where is_return), 0) as returns`;

export const headlines = model({
  name: "gold.headlines",
  grain:
    `One row for all time, one for the ${PERIOD_DAYS} days up to the last sale, and one for the ${PERIOD_DAYS} before. Only sales with a reporting amount count.`,
  key: ["period"],
  columns: {
    period: text("all, latest or previous. A period without a sale has no row."),
    first_day: date("Its first day."),
    last_day: date("Its last day."),
    is_partial: flag("Whether it began before the data does, or ends on the as-of day."),
    net_sales: money("In the workspace's currency, after returns."),
    lines: bigint("Order lines."),
    units: bigint("Units sold less units returned."),
    orders: bigint("Orders, not counting those that only return goods."),
    average_order: money("Net sales ÷ orders."),
    customers: bigint("Known persons who ordered."),
    returns: money("The value of the goods returned."),
  },
  query: sql`
    with ends as (
      select min(date) as first_sale, max(date) as last_sale, max(case when date <= ${today} then date end) as last_so_far
      from ${dailySales} as days join ${dimDate} as dates using (date_key)
      where date_key <> ${UNKNOWN_DATE} and currency = ${reportingCurrency}
    ),
    periods as (
      select period, first_sale, plus_days(last_so_far, 1 - back - ${PERIOD_DAYS}) as first_day, plus_days(last_so_far, -back) as last_day
      from ends cross join (values ('latest', 0), ('previous', ${PERIOD_DAYS})) as periods (period, back)
    ),
    recent as (
      select periods.*, sales.* from ${factSales} as sales
      join periods on date_key between date_key_of(first_day) and date_key_of(last_day)
      where reporting_amount is not null and date_key >= (select date_key_of(min(first_day)) from periods)
    ),
    buyers as (
      select period, count(distinct person_key) as customers from recent join ${dimCustomer} as customers using (customer_key)
      where quantity > 0 and customer_key <> ${UNKNOWN} group by period
      union all select 'all', count(*) from ${personValue} as persons where has_reported_order
    ),
    totals as (
      select period, first_day, last_day, first_day < first_sale or last_day = ${today} as is_partial, ${measures}
      from recent group by 1, 2, 3, 4
      union all
      select 'all', first_sale, last_sale, false, whole.*
      from (select ${measures} from ${factSales} as sales where reporting_amount is not null) as whole cross join ends
      where lines > 0
    )
    select totals.*, coalesce(customers, 0) as customers, divide(net_sales, orders, 4) as average_order
    from totals left join buyers using (period)`,
});
