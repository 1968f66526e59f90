/*
grain: One row per currency and branch; sales outside one fall to the unknown branch.
key: [branch_key, currency]
columns:
  like gold.fact_sales: [branch_key]
  like gold.dim_branch: [branch_id, location]
  currency text: The workspace's currency; for sales with no rate, their own.
  like sales_measures: all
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
    branch_key,
    currency,
    channel,
    count(*) as lines,
    sum(quantity) as units,
    sum(revenue) as revenue
  from staging.reported_sales
  group by branch_key, currency, channel
),

totals as (
  select
    branch_key,
    currency,
    sales_measures()
  from by_channel
  group by branch_key, currency
)

select
  totals.*,
  branches.branch_id,
  branches.location
from totals
join gold.dim_branch as branches using (branch_key)
