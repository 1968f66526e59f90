/*
name: staging.odoo_personal_ids
grain: One row per order whose customer is known only by a name that is a phone number.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.odoo_sales_orders]
*/
select 'odoo' as scope
from silver.odoo_sales_orders
where is_own_detail(customer_id, customer_email, customer_name)
