-- One row per order whose total disagrees with its lines or payments. The largest gap comes first.
select
  source_system as source,
  order_id,
  status,
  currency,
  total_amount as total,
  lines_total as lines,
  paid_total as paid
from gold.order_mismatches
order by abs(total_amount - lines_total) desc, order_id
