/*
name: staging.invoices_control_totals
grain: One row per invoice line.
into: staging.control_totals
*/
-- The price is found another way than for the sales, so that a gap or an overlap between versions would show.
select
  'invoices' as source_system,
  currency,
  true as is_sale,
  quantity,
  times(max_by(unit_price, valid_from), quantity) as net_amount
from silver.invoice_logs as logs
left join silver.invoice_product_versions as versions
  on versions.stock_code = logs.stock_code and (valid_from <= invoice_date or (is_date_error and is_first))
group by invoice_no, logs.stock_code, occurrence, currency, quantity
