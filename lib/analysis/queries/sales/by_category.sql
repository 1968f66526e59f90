-- One row per category and channel, with its net sales in $currency, for the 600 largest.
select
  category,
  channel_name as channel,
  revenue as net_sales
from gold.category_channel_sales
join gold.dim_channel using (channel)
where currency = $currency
order by revenue desc
limit 600
