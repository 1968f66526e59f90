/*
name: staging.orders_products
grain: One row per product of a feed, as the feed's list or its latest real sale shows it.
into: staging.products
*/
with ranked as (
  select
    *,
    row_number() over (
      partition by source_system, product_id order by preference desc, unit_price desc nulls last
    ) as recency
  from silver.sold_products
  where preference is not null and product_id is not null
),

listed as (
  select
    *,
    sku as product_id
  from silver.order_products
)

select
  key_of('orders', source_system, product_id) as product_key,
  source_system,
  product_id,
  coalesce(sold.sku, listed.sku) as sku,
  coalesce(listed.product_name, sold.product_name) as product_name,
  coalesce(listed.category, sold.category) as category,
  coalesce(listed.brand, sold.brand) as brand,
  coalesce(sold.unit_price, listed.unit_price) as current_price,
  sold.currency
from (select * from ranked where recency = 1) as sold
full join listed using (source_system, product_id)
