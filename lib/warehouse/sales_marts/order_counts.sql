/*
grain: >-
  One row per currency and country, and one per currency for all countries. An order with lines for two
  countries counts in each, and once in all.
key: [country_key, currency]
columns:
  country_key text: The country, as in gold.dim_country, or all.
  currency text: The workspace's currency; for sales with no rate, their own.
  lines bigint: Order lines.
  orders bigint: Orders, not counting those that only return goods.
update:
  method: running_totals
  follows: [gold.fact_sales]
  groups: order_id
*/
select
  coalesce(country_key, 'all') as country_key,
  currency,
  count(*) as lines,
  count_orders((source_system, order_id, order_repeat)) as orders
from staging.reported_sales as sales
group by grouping sets ((sales.country_key, currency), (currency))
