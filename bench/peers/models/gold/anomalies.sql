with baselines as (
  select product_key, median(quantity) as median_qty, stddev_samp(quantity) as std_deviation
  from {{ ref('fact_sales') }} group by product_key
)
select sale_key, product_key, quantity, median_qty, (quantity - median_qty) / std_deviation as z_score
from {{ ref('fact_sales') }} as sales join baselines using (product_key)
where std_deviation > 0 and quantity > median_qty + 2 * std_deviation
