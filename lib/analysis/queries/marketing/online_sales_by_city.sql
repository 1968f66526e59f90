-- One row per city with an online sale, and its net sales in $currency. The fewest order lines come first.
select
  concat_ws(', ', ship_city, ship_state) as city,
  sum(online_lines) as order_lines,
  sum(online_revenue) filter (where currency = $currency) as net_sales
from gold.city_sales
where ship_city is not null and online_lines > 0
group by city
order by order_lines, net_sales, city
