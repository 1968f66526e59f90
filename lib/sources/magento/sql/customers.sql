/*
name: staging.magento_customers
grain: One row per customer or guest. One whom only a simple order names has nothing but an id.
into: staging.customers
update:
  method: by_key
  key: private_key_of(customer_id, 'magento')
  follows: [silver.magento_buyers, silver.magento_customers, silver.magento_orders]
*/
with customers as (
  select
    customer_id,
    coalesce(buyers.first_name, simple.first_name) as first_name,
    coalesce(buyers.last_name, simple.last_name) as last_name,
    coalesce(buyers.email, simple.email) as email,
    coalesce(buyers.country, simple.country) as country,
    coalesce(buyers.created_at, simple.created_at) as created_at
  from silver.magento_buyers as buyers
  full join silver.magento_customers as simple using (customer_id)
)

select system_customers('magento')
from customers
full join (select distinct customer_id from silver.magento_orders) as named using (customer_id)
where customer_id is not null
