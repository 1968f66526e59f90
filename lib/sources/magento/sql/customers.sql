/*
name: staging.magento_customers
grain: One row per customer. One whom only an order names has nothing but an id.
into: staging.customers
update:
  method: by_key
  key: key_of('magento', customer_id)
  follows: [silver.magento_customers, silver.magento_orders]
*/
select system_customers('magento')
from silver.magento_customers
full join (select distinct customer_id from silver.magento_orders) as named using (customer_id)
where customer_id is not null
