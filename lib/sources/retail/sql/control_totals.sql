/*
name: staging.retail_control_totals
grain: One row per transaction.
into: staging.control_totals
*/
select
  'retail' as source_system,
  coalesce($retail.currency, $currency) as currency,
  true as is_sale,
  units as quantity,
  net_amount
from silver.retail_sales_transactions
