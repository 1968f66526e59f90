-- One row per source and segment, with its number of accounts. The most loyal segment comes first.
select
  source_system as source,
  segment,
  count(*) as accounts
from gold.dim_customer
where source_system <> 'unknown'
group by source, segment
order by list_position(['Loyal', 'Repeat', 'One-time', 'No orders'], segment), source
limit 400
