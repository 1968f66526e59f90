-- One row per customer who bought from more than one country. Those with the most countries come first.
select
  source_system as source,
  coalesce(nullif(concat_ws(' ', first_name, last_name), ''), customer_id) as customer,
  country_names as countries,
  orders
from gold.cross_border_shoppers as shoppers
join gold.dim_customer using (customer_key, source_system, customer_id)
order by shoppers.countries desc, orders desc, customer
