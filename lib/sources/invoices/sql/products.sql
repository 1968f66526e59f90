/*
name: staging.invoices_products
grain: One row per product, with its current price.
into: staging.products
*/
select
  key_of('invoices', stock_code) as product_key,
  'invoices' as source_system,
  stock_code as product_id,
  stock_code as sku,
  description as product_name,
  unit_price as current_price,
  $invoices.currency as currency
from silver.invoice_product_versions
where valid_to is null
