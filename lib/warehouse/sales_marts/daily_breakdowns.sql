/*
grain: >-
  One row per day, channel, source and country, branch, agent, payment method or offer. Each dimension holds
  the same sales, so always pick one.
key: [date_key, channel, source_system, dimension, member]
columns:
  like gold.fact_sales: [date_key, channel, source_system]
  dimension text: >-
    country, branch, agent, payment_method or offer. Only country includes the sales that have none.
  member text: The key of the country, the branch or the agent, the payment method, or the offer's number.
  lines bigint: Order lines.
  units bigint: Units sold less units returned.
  net_sales money: In the workspace's currency, without the sales that have no rate.
checks:
  - claim: the countries of a day add up to its net sales
    no_rows: >-
      select date_key from (
        select date_key, net_sales from gold.daily_breakdowns where dimension = 'country'
        union all
        select date_key, -net_sales from gold.daily_totals
      ) as both_tables
      group by date_key having sum(net_sales) <> 0
update:
  method: running_totals
  follows: [gold.fact_sales]
*/
select
  date_key,
  channel,
  source_system,
  'country' as dimension,
  country_key as member,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales
from gold.fact_sales
group by date_key, channel, source_system, country_key
union all
select
  date_key,
  channel,
  source_system,
  'branch' as dimension,
  branch_key as member,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales
from gold.fact_sales
where branch_key <> 'unknown'
group by date_key, channel, source_system, branch_key
union all
select
  date_key,
  channel,
  source_system,
  'agent' as dimension,
  agent_key as member,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales
from gold.fact_sales
where agent_key <> 'unknown'
group by date_key, channel, source_system, agent_key
union all
select
  date_key,
  channel,
  source_system,
  'payment_method' as dimension,
  payment_method as member,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales
from gold.fact_sales
where payment_method is not null
group by date_key, channel, source_system, payment_method
union all
select
  date_key,
  channel,
  source_system,
  'offer' as dimension,
  cast(offer as string) as member,
  count(*) as lines,
  sum(quantity) as units,
  coalesce(sum(reporting_amount), 0) as net_sales
from gold.fact_sales
where offer is not null
group by date_key, channel, source_system, offer
