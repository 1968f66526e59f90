/*
name: silver.sold_products
grain: One row per file and product, and description and price that its lines there give together.
key: [_batch, source_system, product_id, sku, product_name, category, brand, unit_price, currency]
columns:
  like silver.order_lines: [
    _batch, _delivery, source_system, product_id, sku, product_name, category, brand, unit_price, currency,
    ]
  assumed_goods money: The sales and returns among them that nothing names as goods, without their signs.
  preference decimal(38,0): >-
    How well the best of them describes the product; null if none is a line of goods. A real sale is best,
    then any line with a name. Among those it is the latest, and then the last one delivered.
update:
  method: by_key
  key: _batch
  follows: [silver.order_lines]
*/
-- Write-offs and adjustments often carry a remark for a name and no price, so a real sale is preferred.
with lines as (
  select
    *,
    case when product_name is null then 0 when quantity > 0 and unit_price > 0 then 2 else 1 end as quality,
    seconds_between(cast('1900-01-01' as timestamp), sold_at) as seconds
  from silver.order_lines
  where row_kind = 'line' or is_sale
),

ranked as (
  select
    *,
    (quality * 100000000000 + seconds) * 10000000000000000000 + position_of(_batch, _line) as preference
  from lines
)

select
  _batch,
  _delivery,
  source_system,
  product_id,
  sku,
  product_name,
  category,
  brand,
  unit_price,
  currency,
  sum(case when is_sale and not is_named_goods then abs(net_amount) else 0 end) as assumed_goods,
  max(case when row_kind = 'line' then preference end) as preference
from ranked
group by
  _batch, _delivery, source_system, product_id, sku, product_name, category, brand, unit_price, currency
