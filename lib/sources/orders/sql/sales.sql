/*
name: staging.orders_sales
grain: One row per order line that counts, and per return that one implies.
into: staging.sales
update:
  method: by_row
  follows: [silver.order_lines]
  looks_up:
    silver.order_customers:
      equal: { customer_id: customer_id }
*/
with lines as (
  select
    *,
    buyer_id(customer_id, customer_name) as buyer
  from silver.order_lines
  where is_sale
)

-- A feed may share its name with another source, so keys start with this source's.
select
  key_of('orders', source_system, order_id, coalesce(product_id, ''), occurrence) as sale_key,
  source_system,
  channel,
  order_id,
  order_repeat,
  sold_at,
  quantity,
  exact_quantity,
  unit_price,
  gross_amount,
  discount_amount,
  net_amount,
  currency,
  is_return,
  payment_method,
  order_status,
  ship_city,
  ship_state,
  ship_postal_code,
  coalesce(lines.country, listed_country) as country,
  private_key_of(buyer, 'orders', source_system) as customer_key,
  key_of('orders', source_system, product_id) as product_key,
  _delivery as delivery,
  _warnings is null or _warnings = 'email_invalid' as is_valid,
  is_email_valid
from lines
left join (
  select
    source_system,
    customer_id,
    country as listed_country
  from silver.order_customers
  where country is not null
) as listed using (source_system, customer_id)
