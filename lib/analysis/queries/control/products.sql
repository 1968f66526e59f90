-- One row per day, channel, source and product, with its net sales in $currency and the units behind them.
select
  date_key,
  channel,
  days.source_system,
  product_key,
  coalesce(product_name, product_id) as product,
  priced_units as units,
  net_sales
from $product_sales as days
join gold.dim_product using (product_key)
