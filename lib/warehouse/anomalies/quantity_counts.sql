/*
grain: One row per product and quantity that it was sold in; with a trailing baseline, per day as well.
key: [product_key, date_key, day, quantity]
columns:
  product_key text: The product.
  date_key integer: The day as yyyymmdd; 0 when the baseline covers all time.
  day date: The same as a date; null when it does.
  quantity bigint: The units of one line, above 0.
  lines bigint: How many lines have that quantity.
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
select
  product_key,
  case when $anomalies.baseline_days is null then 0 else date_key end as date_key,
  case when $anomalies.baseline_days is not null then local_day(sold_at) end as day,
  quantity,
  count(*) as lines
from gold.fact_sales
where quantity > 0
group by all
