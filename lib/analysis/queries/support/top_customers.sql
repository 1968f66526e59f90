-- One row per top customer who opened a ticket, with the mean minutes that it took to resolve theirs.
select
  revenue_rank,
  person_name as person,
  reporting_amount as net_sales,
  tickets,
  round(mean_resolution_minutes) as resolution
from gold.top_customer_support
where tickets > 0
order by revenue_rank
