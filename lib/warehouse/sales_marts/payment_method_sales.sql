/*
grain: One row per currency and payment method.
key: [payment_method, currency]
columns:
  like gold.fact_sales: [payment_method]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
checks:
  - same_totals: [lines, units, revenue]
    as: gold.daily_sales
    per: [currency]
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
with by_channel as (
  select
    payment_method,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  group by payment_method, currency, channel
)

select
  payment_method,
  currency,
  sales_measures()
from by_channel
group by payment_method, currency
