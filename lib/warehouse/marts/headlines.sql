/*
grain: >-
  One row for all time, one for the 30 days up to the last sale, and one for the 30 before. Only sales with a
  reporting amount count.
key: [period]
columns:
  period text: all, latest or previous. A period without a sale has no row.
  first_day date: Its first day.
  last_day date: Its last day.
  is_partial boolean: Whether it began before the data does, or ends on the as-of day.
  net_sales money: In the workspace's currency, after returns.
  lines bigint: Order lines.
  units bigint: Units sold less units returned.
  orders bigint: Orders, not counting those that only return goods.
  average_order money: Net sales ÷ orders.
  customers bigint: Known persons who ordered.
  returns money: The value of the goods returned.
*/
with sale_days as (
  select
    min(date) as first_sale_on,
    max(date) as last_sale_on,
    max(date) filter (where date <= $today) as last_so_far_on
  from gold.daily_sales
  join gold.dim_date using (date_key)
  where date_key <> 19000101 and currency = $currency
),

periods as (
  select
    period,
    first_sale_on,
    plus_days(last_so_far_on, -days_back - 29) as first_day,
    plus_days(last_so_far_on, -days_back) as last_day
  from sale_days
  cross join (values ('latest', 0), ('previous', 30)) as periods (period, days_back)
),

-- The last condition changes no row, but lets the engine skip the older files.
recent_sales as (
  select
    periods.*,
    sales.*
  from gold.fact_sales as sales
  join periods on date_key between date_key_of(first_day) and date_key_of(last_day)
  where reporting_amount is not null and date_key >= (select date_key_of(min(first_day)) from periods)
),

all_sales as (
  select
    sum(revenue) as net_sales,
    sum(lines) as lines,
    sum(units) as units
  from gold.daily_sales
  where currency = $currency
),

totals as (
  select
    period,
    first_day,
    last_day,
    first_day < first_sale_on or last_day = $today as is_partial,
    sum(reporting_amount) as net_sales,
    count(*) as lines,
    sum(quantity) as units,
    count_orders((source_system, order_id, order_repeat)) as orders,
    coalesce(-sum(reporting_amount) filter (where is_return), 0) as returns
  from recent_sales
  group by period, first_day, last_day, first_sale_on
  union all
  select
    'all',
    first_sale_on,
    last_sale_on,
    false,
    all_sales.*,
    (select sum(orders) from gold.order_counts where country_key = 'all' and currency = $currency),
    (select sum(returns) from gold.daily_totals)
  from all_sales
  cross join sale_days
  where lines > 0
),

buyers as (
  select
    period,
    count(distinct person_key) as customers
  from recent_sales
  join gold.dim_customer using (customer_key)
  where quantity > 0 and customer_key <> 'unknown'
  group by period
  union all
  select
    'all',
    count(*)
  from gold.person_value
  where has_reported_order
)

select
  period,
  first_day,
  last_day,
  is_partial,
  net_sales,
  lines,
  units,
  orders,
  divide(net_sales, orders, 4) as average_order,
  coalesce(customers, 0) as customers,
  returns
from totals
left join buyers using (period)
