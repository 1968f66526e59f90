/*
grain: One row per currency and country; sales without one fall to the unknown country.
key: [country_key, currency]
columns:
  like gold.fact_sales: [country_key]
  like gold.dim_country: [country_name, iso_code, region, continent]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
  orders bigint: Orders, not counting those that only return goods.
checks:
  - same_totals: [lines, units, revenue]
    as: gold.daily_sales
    per: [currency]
update:
  method: running_totals
  step: totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    country_key,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  group by country_key, currency, channel
),

totals as (
  select
    country_key,
    currency,
    sales_measures()
  from by_channel
  group by country_key, currency
)

select
  totals.*,
  countries.country_name,
  countries.iso_code,
  countries.region,
  countries.continent,
  order_counts.orders
from totals
join gold.dim_country as countries using (country_key)
join gold.order_counts using (country_key, currency)
