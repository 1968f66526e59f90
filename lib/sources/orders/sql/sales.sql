/*
name: staging.orders_sales
grain: One row per order line that counts.
into: staging.sales
update:
  method: by_row
  follows: [silver.order_lines]
*/
-- A feed may share its name with another source, so keys start with this source's.
select
  key_of('orders', source_system, order_id, product_id, occurrence) as sale_key,
  source_system,
  'online' as channel,
  order_id,
  sold_at,
  quantity,
  unit_price,
  gross_amount,
  discount_amount,
  net_amount,
  currency,
  payment_method,
  order_status,
  ship_city,
  ship_state,
  ship_postal_code,
  country,
  key_of('orders', source_system, customer_id) as customer_key,
  key_of('orders', source_system, product_id) as product_key,
  _delivery as delivery,
  _warnings is null or _warnings = 'email_invalid' as is_valid,
  is_email_valid
from silver.order_lines
where is_sale
