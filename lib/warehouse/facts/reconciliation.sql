/*
grain: "One row per source and currency: its sales in silver, beside those in gold.fact_sales."
key: [source_system, currency]
columns:
  source_system text: The source or feed.
  currency text: The currency of the amounts.
  silver_lines bigint: Order lines in silver.
  left_out_lines bigint: Those of drafts and cancelled orders.
  gold_lines bigint: Lines in gold.
  silver_units bigint: Units in silver.
  left_out_units bigint: Those of drafts and cancelled orders.
  gold_units bigint: Units in gold.
  silver_net money: The net amount in silver.
  left_out_net money: That of drafts and cancelled orders.
  gold_net money: The net amount in gold.
  reporting_net money: That in the workspace's currency, for the lines with a rate.
  unconverted_lines bigint: The lines in gold without one.
checks:
  - claim: lines, units and money in silver = left out + in gold
    every_row: >-
      silver_lines = left_out_lines + gold_lines
      and silver_units = left_out_units + gold_units
      and silver_net = left_out_net + gold_net
*/
with in_silver as (
  select
    source_system,
    currency,
    case when is_sale then 'sale' else 'left_out' end as part,
    count(*) as lines,
    sum(quantity) as units,
    sum(net_amount) as net,
    null as reporting_net,
    0 as unconverted_lines
  from staging.control_totals
  group by source_system, currency, is_sale
),

in_gold as (
  select
    source_system,
    currency,
    'gold' as part,
    count(*) as lines,
    sum(quantity) as units,
    sum(net_amount) as net,
    sum(reporting_amount) as reporting_net,
    count(*) - count(reporting_amount) as unconverted_lines
  from gold.fact_sales
  group by source_system, currency
),

parts as (
  select * from in_silver
  union all
  select * from in_gold
)

select
  source_system,
  currency,
  coalesce(sum(lines) filter (where part <> 'gold'), 0) as silver_lines,
  coalesce(sum(lines) filter (where part = 'left_out'), 0) as left_out_lines,
  coalesce(sum(lines) filter (where part = 'gold'), 0) as gold_lines,
  coalesce(sum(units) filter (where part <> 'gold'), 0) as silver_units,
  coalesce(sum(units) filter (where part = 'left_out'), 0) as left_out_units,
  coalesce(sum(units) filter (where part = 'gold'), 0) as gold_units,
  coalesce(sum(net) filter (where part <> 'gold'), 0) as silver_net,
  coalesce(sum(net) filter (where part = 'left_out'), 0) as left_out_net,
  coalesce(sum(net) filter (where part = 'gold'), 0) as gold_net,
  sum(reporting_net) as reporting_net,
  sum(unconverted_lines) as unconverted_lines
from parts
group by source_system, currency
