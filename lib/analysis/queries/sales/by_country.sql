-- One row per known country, with its orders and net sales in $currency. The largest comes first.
select
  country_name as country,
  iso_code,
  region,
  orders,
  revenue as net_sales
from gold.country_sales
where currency = $currency and country_key <> 'unknown'
order by revenue desc
