/*
name: staging.magento_sales
grain: One row per line that an order of Magento's own table or its REST API sold or refunded, if it counts.
into: staging.sales
*/
select
  sale_key,
  'magento' as source_system,
  'online' as channel,
  order_number as order_id,
  sold_at,
  quantity,
  exact_quantity,
  is_return,
  divide(gross_amount, exact_quantity, 4) as unit_price,
  gross_amount,
  discount_amount,
  gross_amount - discount_amount as net_amount,
  currency,
  magento_base_amount(gross_amount - discount_amount) as own_reporting_amount,
  payment_method,
  status as order_status,
  city as ship_city,
  region as ship_state,
  postcode as ship_postal_code,
  country,
  private_key_of(customer_id, 'magento') as customer_key,
  product_key,
  lines.delivery,
  true as is_valid
from silver.magento_lines as lines
join silver.magento_placed_orders using (order_id)
left join silver.product_keys
  on product_keys.source_system = 'magento' and product_keys.product_id = lines.product_id
where is_sale
