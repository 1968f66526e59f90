-- One row per day and channel with net sales in $currency, for the five years up to the last sale.
with days as (
  select *
  from gold.daily_sales
  join gold.dim_date using (date_key)
  where currency = $currency and date_key <> 19000101
  qualify date > max(date) over () - interval 5 year
),

by_channel as (
  unpivot days
  on branch_revenue as "Branch", online_revenue as "Online", b2b_revenue as "B2B"
  into name channel value net_sales
)

select
  date,
  channel,
  net_sales
from by_channel
where net_sales <> 0
order by date, channel
