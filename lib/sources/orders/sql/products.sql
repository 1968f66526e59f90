/*
name: staging.orders_products
grain: One row per product of a feed, as the feed's list or its latest real sale shows it.
into: staging.products
*/
-- Write-offs and adjustments often carry a remark for a name and no price, so a real sale is preferred.
with best_times as (
  select
    source_system,
    product_id,
    max(sale_preference()) as preference
  from silver.order_lines
  where row_kind = 'line'
  group by source_system, product_id
),

ranked as (
  select
    lines.*,
    row_number() over (
      partition by lines.source_system, lines.product_id order by _batch desc, _line desc, occurrence desc
    ) as recency
  from silver.order_lines as lines
  join best_times
    on best_times.source_system = lines.source_system
    and best_times.product_id = lines.product_id
    and best_times.preference = sale_preference()
  where row_kind = 'line'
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
