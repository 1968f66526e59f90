/*
name: staging.orders_products
grain: One row per product of a feed, as its latest real sale shows it.
into: staging.products
*/
-- Write-offs and adjustments often carry a remark for a name and no price, so a real sale is preferred.
with lines as (
  select
    *,
    case when product_name is null then '0' when quantity > 0 and unit_price > 0 then '2' else '1' end
      || cast(sold_at as string) as preference
  from silver.order_lines
)

select
  key_of('orders', source_system, product_id) as product_key,
  source_system,
  product_id,
  sku,
  product_name,
  category,
  brand,
  unit_price as current_price,
  currency
from latest_rows(lines, preference, source_system, product_id) as latest
