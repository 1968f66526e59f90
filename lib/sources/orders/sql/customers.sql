/*
name: staging.orders_customers
grain: >-
  One row per customer of a feed, with the latest name and address that an order or the feed's list gives.
into: staging.customers
update:
  method: by_key
  key: private_key_of(buyer_id(customer_id, customer_name), 'orders', source_system)
  follows: [silver.order_buyers, silver.order_customers]
*/
with buyers as (
  select
    source_system,
    buyer_id(customer_id, customer_name) as customer_id,
    customer_name,
    email,
    recency_of(last_sold_at, last_position) as recency
  from silver.order_buyers
),

ordering as (
  select
    source_system,
    customer_id,
    max_by(customer_name, recency) filter (where customer_name is not null) as last_given_name,
    max_by(email, recency) filter (where email is not null) as last_given_email
  from buyers
  where customer_id is not null
  group by source_system, customer_id
)

select
  private_key_of(customer_id, 'orders', source_system) as customer_key,
  source_system,
  customer_id,
  coalesce(listed.first_name, first_name_of(coalesce(listed.customer_name, last_given_name))) as first_name,
  coalesce(listed.last_name, last_name_of(coalesce(listed.customer_name, last_given_name))) as last_name,
  coalesce(listed.email, last_given_email) as email,
  listed.country,
  private_key_of(listed.person_id, 'orders', source_system, 'person') as person_key
from ordering
full join silver.order_customers as listed using (source_system, customer_id)
