/*
name: staging.orders_control_totals
grain: One row per order line.
into: staging.control_totals
*/
select
  source_system,
  currency,
  is_sale,
  quantity,
  net_amount
from silver.order_lines
