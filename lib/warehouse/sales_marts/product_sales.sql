/*
grain: One row per currency and product sold.
key: [product_key, currency]
columns:
  like gold.fact_sales: [product_key]
  like gold.dim_product: [source_system, product_id, product_name, category]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: gold.daily_sales
    per: [currency]
update:
  method: running_totals
  step: totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    product_key,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  group by product_key, currency, channel
),

totals as (
  select
    product_key,
    currency,
    sales_measures()
  from by_channel
  group by product_key, currency
)

select
  totals.*,
  products.source_system,
  products.product_id,
  products.product_name,
  products.category
from totals
join gold.dim_product as products using (product_key)
