/*
name: staging.magento_simple_sales
grain: One row per line of an order that was not cancelled.
into: staging.sales
update:
  method: by_row
  follows: [silver.magento_order_items]
*/
select
  key_of('magento', item_id) as sale_key,
  'magento' as source_system,
  'online' as channel,
  order_number as order_id,
  order_date as sold_at,
  quantity,
  unit_price,
  gross_amount,
  coalesce(shares.discount, 0) as discount_amount,
  gross_amount - coalesce(shares.discount, 0) as net_amount,
  currency,
  payment_method,
  status as order_status,
  customers.country,
  private_key_of(customer_id, 'magento') as customer_key,
  product_key,
  items._delivery as delivery,
  items._warnings is null as is_valid
from silver.magento_order_items as items
join silver.magento_orders using (order_id)
left join silver.magento_item_discounts as shares using (item_id)
left join silver.magento_customers as customers using (customer_id)
left join silver.product_keys
  on product_keys.source_system = 'magento' and product_keys.product_id = items.product_id
where is_magento_sale(status) and order_id not in (select order_id from silver.magento_placed_orders)
