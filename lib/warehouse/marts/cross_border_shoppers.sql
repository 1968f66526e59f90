/*
grain: One row per customer who bought from more than one country.
key: [customer_key]
columns:
  customer_key text: The customer.
  source_system text: Their source.
  customer_id text: Their id there.
  countries integer: How many countries they bought from.
  country_names text: Which, in alphabetical order.
  orders bigint: Their orders with a country.
*/
with by_country as (
  select
    customer_key,
    country_key,
    count(distinct order_id) as orders
  from gold.fact_sales
  where quantity > 0
    and country_key <> 'unknown'
    and customer_key in (select customer_key from gold.customer_orders where is_cross_border)
  group by customer_key, country_key
),

shoppers as (
  select
    customer_key,
    count(*) as countries,
    sorted_list(country_name, ', ') as country_names,
    sum(orders) as orders
  from by_country
  join gold.dim_country using (country_key)
  group by customer_key
)

select
  customer_key,
  customers.source_system,
  customers.customer_id,
  countries,
  country_names,
  orders
from shoppers
join gold.dim_customer as customers using (customer_key)
