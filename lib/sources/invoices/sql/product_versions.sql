/*
name: staging.invoices_product_versions
grain: One row per product and period.
into: staging.product_versions
*/
select
  key_of('invoices', stock_code) as product_key,
  description as product_name,
  unit_price,
  $invoices.currency as currency,
  valid_from,
  valid_to
from silver.invoice_product_versions
