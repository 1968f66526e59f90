/*
grain: One row per currency and offer redeemed.
key: [offer, currency]
columns:
  like gold.fact_sales: [offer]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: >-
      select currency, 1 as lines, quantity as units, revenue from staging.reported_sales
      where offer is not null
    per: [currency]
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    offer,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  where offer is not null
  group by offer, currency, channel
)

select
  offer,
  currency,
  sales_measures()
from by_channel
group by offer, currency
