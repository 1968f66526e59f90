/*
grain: One row per sales agent and product name.
key: [agent_key, product_name]
columns:
  agent_key text: Identifies the agent; two agents may share a name.
  sales_agent_name text: Their name.
  product_name text: The product's latest name.
  total_sold_units bigint: Units sold, over all time.
checks:
  - same_totals: [total_sold_units]
    as: select quantity as total_sold_units from gold.fact_sales where agent_key <> 'unknown'
*/
with sold as (
  select
    agent_key,
    product_key,
    sum(quantity) as units
  from gold.fact_sales
  where agent_key <> 'unknown'
  group by agent_key, product_key
)

select
  agent_key,
  agents.agent_name as sales_agent_name,
  products.product_name,
  sum(units) as total_sold_units
from sold
join gold.dim_sales_agent as agents using (agent_key)
join gold.dim_product as products using (product_key)
group by agent_key, agents.agent_name, products.product_name
