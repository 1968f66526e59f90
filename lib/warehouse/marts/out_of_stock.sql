/*
grain: One row per product that is active in Magento, and of which Odoo has none.
key: [product_key]
columns:
  product_key text: The product.
  sku text: Its SKU.
  product_name text: Its name.
  category text: Its category.
  units_in_stock bigint: 0, or less if more was promised than there is.
*/
select
  product_key,
  sku,
  product_name,
  category,
  units_in_stock
from gold.dim_product
where is_active_magento and units_in_stock <= 0
