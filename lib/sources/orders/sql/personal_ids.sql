/*
name: staging.orders_personal_ids
grain: One row per file or buyer that shows a feed to use mailboxes or phone numbers as ids.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.order_files, silver.order_buyers, silver.order_customers]
*/
select key_of('orders', feed) as scope
from silver.order_files
where has_phone_ids
union all
-- A name that is a number is a phone number.
select key_of('orders', source_system) as scope
from silver.order_buyers
where is_own_detail(customer_id, email, if(customer_name = customer_id, customer_name, null))
union all
select key_of('orders', source_system) as scope
from silver.order_customers
where is_own_detail(customer_id, email, customer_name)
union all
select key_of('orders', source_system, 'person') as scope
from silver.order_customers
where is_own_detail(person_id, email, customer_name)
