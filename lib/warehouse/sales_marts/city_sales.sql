/*
grain: One row per currency and city that goods were sent to.
key: [ship_city, ship_state, currency]
columns:
  like gold.fact_sales: [ship_city, ship_state]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: >-
      select currency, 1 as lines, quantity as units, revenue from staging.reported_sales
      where coalesce(ship_city, ship_state) is not null
    per: [currency]
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    ship_city,
    ship_state,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  where coalesce(ship_city, ship_state) is not null
  group by ship_city, ship_state, currency, channel
)

select
  ship_city,
  ship_state,
  currency,
  sales_measures()
from by_channel
group by ship_city, ship_state, currency
