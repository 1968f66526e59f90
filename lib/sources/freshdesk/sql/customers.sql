/*
name: staging.freshdesk_customers
grain: One row per customer. One who is not listed has only what their tickets say.
into: staging.customers
update:
  method: by_key
  key: private_key_of(customer_id, 'freshdesk')
  follows: [silver.freshdesk_customers, silver.freshdesk_tickets]
*/
with requesters as (
  select
    customer_id,
    max(requester_name) as requester_name,
    max(requester_email) as requester_email
  from silver.freshdesk_tickets
  where customer_id is not null and not is_spam and not is_in_trash
  group by customer_id
),

named as (
  select
    *,
    if(coalesce(first_name, last_name) is null, coalesce(full_name, requester_name), null) as whole_name
  from silver.freshdesk_customers
  full join requesters using (customer_id)
),

customers as (
  select
    customer_id,
    coalesce(first_name, first_name_of(whole_name)) as first_name,
    coalesce(last_name, last_name_of(whole_name)) as last_name,
    coalesce(email, requester_email) as email,
    country,
    created_at
  from named
)

select system_customers('freshdesk')
from customers
