/*
name: staging.odoo_simple_customers
grain: >-
  One row per customer. They have no table here, so each is as their latest order shows them, and counts as
  registered with their first.
into: staging.customers
update:
  method: by_key
  key: private_key_of(customer_id, 'odoo')
  follows: [silver.odoo_sales_orders]
*/
with ranked as (
  select
    *,
    min(order_date) over (partition by customer_id) as registered_at,
    row_number() over (partition by customer_id order by order_date desc, order_id desc) as recency
  from silver.odoo_sales_orders
  where customer_id is not null
)

select
  private_key_of(customer_id, 'odoo') as customer_key,
  'odoo' as source_system,
  customer_id,
  first_name_of(customer_name) as first_name,
  last_name_of(customer_name) as last_name,
  customer_email as email,
  registered_at
from ranked
where recency = 1
