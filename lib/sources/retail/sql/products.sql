/*
name: staging.retail_products
grain: One row per product. They have no file of their own, so each is as its latest sale shows it.
into: staging.products
*/
select
  key_of('retail', product_id) as product_key,
  'retail' as source_system,
  product_id,
  product_name,
  category,
  unit_price as current_price,
  coalesce($retail.currency, $currency) as currency
from latest_rows(silver.retail_sales_transactions, sold_at, product_id) as latest
