-- One row per sales agent, for the ten who sold the most units.
select
  concat_ws(' ', agent_name, '(' || agent_id || ')') as agent,
  sum(total_sold_units) as units
from gold.agent_product_units
join gold.dim_sales_agent using (agent_key)
group by agent
order by units desc
limit 10
