/*
grain: One row per support agent with a ticket.
key: [support_agent_key]
columns:
  support_agent_key text: The agent.
  agent_name text: Their name.
  department text: Their department.
  like ticket_measures: all
checks:
  - same_totals: [tickets]
    as: select 1 as tickets from gold.fact_support_tickets
*/
select
  support_agent_key,
  agent_name,
  department,
  ticket_measures()
from gold.fact_support_tickets
join gold.dim_support_agent using (support_agent_key)
group by support_agent_key, agent_name, department
