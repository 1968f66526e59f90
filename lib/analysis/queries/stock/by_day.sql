-- One row per day, for the last 730: the units in stock, and how often a warehouse had none of a product.
select
  date,
  count(*) filter (where closing_stock <= 0) as stock_outs,
  sum(closing_stock) as units
from gold.fact_inventory_snapshot
join gold.dim_date using (date_key)
group by date
order by date desc
limit 730
