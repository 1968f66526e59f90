/*
grain: One row per product, as it is now.
key: [product_key]
columns:
  product_key text: >-
    Identifies the product: its source and its id there, or the SKU that Magento and Odoo share.
  source_system text: The source, or the feed, that knows it.
  product_id text: Its id in that source.
  sku text: Its stock keeping unit; null if the source has none.
  product_name text: Its latest name.
  category text: Its latest category.
  brand text: Its brand.
  current_price money: Its latest price.
  currency text: The currency of that price, and of the cost.
  subcategory text: Its subcategory in Magento.
  cost money: What it costs the shop.
  product_type text: Its type in Odoo.
  units_in_stock bigint: >-
    Units in all warehouses: the available quantity where that is delivered. Null if not known.
  is_active_magento boolean: Whether it is active in Magento; null if it is not there.
  is_active_odoo boolean: Whether it is active in Odoo; null if it is not there.
*/
select * from staging.products
union all
values (
  'unknown', 'unknown', null, null, 'Unknown', null, null, null, null, null, null, null, null, null, null
)
