/*
name: staging.retail_customers
grain: One row per customer, with the latest name and address that any of their sales gives.
into: staging.customers
update:
  method: by_key
  key: private_key_of(customer_id, 'retail')
  follows: [silver.retail_sales_transactions]
*/
with sales as (
  select
    customer_id,
    first_name,
    last_name,
    email,
    recency_of(sold_at, position_of(_batch, _line)) as recency
  from silver.retail_sales_transactions
  where customer_id is not null
)

select
  private_key_of(customer_id, 'retail') as customer_key,
  'retail' as source_system,
  customer_id,
  max_by(first_name, recency) filter (where first_name is not null) as first_name,
  max_by(last_name, recency) filter (where last_name is not null) as last_name,
  max_by(email, recency) filter (where email is not null) as email
from sales
group by customer_id
