/*
grain: One row per order line sold in a branch.
key: [sale_key]
view: true
columns:
  like gold.fact_sales: all
*/
select *
from gold.fact_sales
where channel = 'branch'
