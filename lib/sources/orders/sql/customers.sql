/*
name: staging.orders_customers
grain: One row per customer of a feed, as their latest order shows them.
into: staging.customers
update:
  method: by_key
  key: key_of('orders', source_system, customer_id)
  follows: [silver.order_lines]
*/
select
  key_of('orders', source_system, customer_id) as customer_key,
  source_system,
  customer_id,
  first_name_of(customer_name) as first_name,
  last_name_of(customer_name) as last_name,
  email
from latest_rows(silver.order_lines, sold_at, source_system, customer_id) as latest
