/*
name: staging.freshdesk_customers
grain: One row per customer. One whom only a ticket names has nothing but an id.
into: staging.customers
update:
  method: by_key
  key: key_of('freshdesk', customer_id)
  follows: [silver.freshdesk_customers, silver.freshdesk_tickets]
*/
select system_customers('freshdesk')
from silver.freshdesk_customers
full join (select distinct customer_id from silver.freshdesk_tickets) as named using (customer_id)
where customer_id is not null
