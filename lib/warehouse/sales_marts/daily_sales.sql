/*
grain: One row per currency and day with a sale.
key: [date_key, currency]
columns:
  like gold.fact_sales: [date_key]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: select currency, 1 as lines, quantity as units, revenue from staging.reported_sales
    per: [currency]
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    date_key,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  group by date_key, currency, channel
)

select
  date_key,
  currency,
  sales_measures()
from by_channel
group by date_key, currency
