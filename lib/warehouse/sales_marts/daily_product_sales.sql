/*
grain: >-
  One row per day, channel, source and product sold or returned. Money is in the workspace's currency, and
  leaves out the sales that have no rate.
key: [date_key, channel, source_system, product_key]
partition: { column: first_sold_at, by: month }
columns:
  like gold.fact_sales: [date_key, channel, source_system, product_key]
  lines bigint: Order lines, with or without a rate.
  units bigint: Units sold less units returned.
  net_sales money: After discounts and returns.
  returned_units bigint: Units returned.
  returns money: The value of the goods returned.
  costed_sales money: The net sales of the lines whose margin is known.
  margin money: Those net sales less their cost; null if no line's margin is known.
  priced_units decimal(18,4): The units of the lines that have a rate, with their fractions.
  first_sold_at timestamp: When the first of the lines was sold, in UTC.
checks:
  - same_totals: [lines, net_sales, returns]
    as: gold.daily_totals
update:
  method: by_key
  key: date_key
  follows: [gold.fact_sales]
*/
select
  date_key,
  channel,
  source_system,
  product_key,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales,
  sum(case when is_return then -quantity else 0 end) as returned_units,
  coalesce(sum(case when is_return then -reporting_amount end), 0) as returns,
  coalesce(sum(case when margin_amount is not null then reporting_amount end), 0) as costed_sales,
  sum(margin_amount) as margin,
  -- Rounding each line is many times faster than rounding their wider sum.
  coalesce(sum(case when reporting_amount is not null then cast(exact_quantity as decimal(18, 4)) end), 0)
    as priced_units,
  min(sold_at) as first_sold_at
from gold.fact_sales
group by date_key, channel, source_system, product_key
