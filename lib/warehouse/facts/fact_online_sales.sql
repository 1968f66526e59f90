/*
grain: One row per order line sold online.
key: [sale_key]
view: true
columns:
  like gold.fact_sales: all
*/
select *
from gold.fact_sales
where channel = 'online'
