/*
name: staging.odoo_simple_sales
grain: One row per line of a confirmed order.
into: staging.sales
update:
  method: by_row
  follows: [silver.odoo_sales_order_items]
*/
select
  key_of('odoo', item_id) as sale_key,
  'odoo' as source_system,
  'b2b' as channel,
  order_reference as order_id,
  order_date as sold_at,
  quantity,
  unit_price,
  gross_amount,
  0 as discount_amount,
  gross_amount as net_amount,
  currency,
  status as order_status,
  private_key_of(customer_id, 'odoo') as customer_key,
  product_key,
  items._delivery as delivery,
  items._warnings is null as is_valid
from silver.odoo_sales_order_items as items
join silver.odoo_sales_orders using (order_id)
left join silver.product_keys
  on product_keys.source_system = 'odoo' and product_keys.product_id = items.product_id
where is_odoo_sale(status)
