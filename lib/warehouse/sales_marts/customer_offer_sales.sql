/*
grain: One row per currency and customer and offer that they redeemed.
key: [customer_key, offer, currency]
columns:
  like gold.fact_sales: [customer_key, offer]
  like gold.dim_customer: [customer_id, first_name, last_name]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: gold.offer_sales
    per: [currency]
update:
  method: by_key
  key: customer_key
  follows: [gold.fact_sales, gold.dim_customer]
*/
-- Few customers redeem one offer twice, so adding up by channel first would gain nothing.
with redeemed as (
  select
    *,
    1 as lines,
    quantity as units
  from staging.reported_sales
  where offer is not null
),

totals as (
  select
    customer_key,
    offer,
    currency,
    sales_measures()
  from redeemed
  group by customer_key, offer, currency
)

select
  totals.*,
  customers.customer_id,
  customers.first_name,
  customers.last_name
from totals
join gold.dim_customer as customers using (customer_key)
