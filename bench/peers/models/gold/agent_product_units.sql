select agent_key, agent_name, product_name, sum(quantity) as total_sold_units
from {{ ref('fact_sales') }} as sales
join {{ ref('dim_sales_agent') }} as agents using (agent_key)
join {{ ref('dim_product') }} as products using (product_key)
where agent_key <> 'unknown' group by agent_key, agent_name, product_name
