/*
name: staging.orders_control_totals
grain: One row per line of goods, and per row that stands in for an order's lines.
into: staging.control_totals
*/
select
  source_system,
  currency,
  is_sale,
  quantity,
  net_amount
from silver.order_lines
where row_kind = 'line' or is_sale
