-- One row per day, channel, source and product, with its category, its units and its net sales in $currency.
select
  date_key,
  channel,
  days.source_system,
  coalesce(product_name, product_id) as product,
  category,
  units,
  net_sales
from $product_sales as days
join gold.dim_product using (product_key)
