/*
grain: One row per currency and product and offer redeemed on it.
key: [product_key, offer, currency]
columns:
  like gold.fact_sales: [product_key, offer]
  like gold.dim_product: [source_system, product_id, product_name, category]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: gold.offer_sales
    per: [currency]
update:
  method: running_totals
  step: totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    product_key,
    offer,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  where offer is not null
  group by product_key, offer, currency, channel
),

totals as (
  select
    product_key,
    offer,
    currency,
    sales_measures()
  from by_channel
  group by product_key, offer, currency
)

select
  totals.*,
  products.source_system,
  products.product_id,
  products.product_name,
  products.category
from totals
join gold.dim_product as products using (product_key)
