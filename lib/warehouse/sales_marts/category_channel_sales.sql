/*
grain: One row per category, channel and currency.
key: [category, channel, currency]
columns:
  category text: The products' present category; Uncategorized if they have none.
  channel text: How they were sold.
  currency text: The workspace's currency; for sales with no rate, their own.
  units bigint: Units sold less units returned.
  revenue money: Net sales.
checks:
  - same_totals: [units, revenue]
    as: gold.product_sales
    per: [currency]
*/
with by_channel as (
  select
    coalesce(category, 'Uncategorized') as category,
    channel,
    currency,
    case channel when 'branch' then branch_lines when 'online' then online_lines else b2b_lines end as lines,
    case channel when 'branch' then branch_units when 'online' then online_units else b2b_units end as units,
    case channel
      when 'branch' then branch_revenue
      when 'online' then online_revenue
      else b2b_revenue
    end as revenue
  from gold.product_sales
  cross join (values ('branch'), ('online'), ('b2b')) as channels (channel)
)

select
  category,
  channel,
  currency,
  sum(units) as units,
  sum(revenue) as revenue
from by_channel
where lines > 0
group by category, channel, currency
