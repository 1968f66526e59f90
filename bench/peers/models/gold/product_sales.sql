select totals.*, product_name, category
from (
  select product_key, channel, count(*) as lines, sum(quantity) as units, sum(net_amount) as revenue
  from {{ ref('fact_sales') }} group by product_key, channel
) as totals
join {{ ref('dim_product') }} as details using (product_key)
