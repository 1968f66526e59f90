/*
grain: One row per support agent who is listed or has a ticket.
key: [support_agent_key]
columns:
  support_agent_key text: Identifies the agent.
  source_system text: The source that knows them.
  agent_id text: Their id there.
  agent_name text: Their name.
  department text: Their department.
  tier text: Their support level, if delivered.
  is_active boolean: Whether they still work there.
*/
with assigned as (
  select distinct agent_id
  from silver.freshdesk_tickets
  where agent_id is not null
)

select
  key_of('freshdesk', agent_id) as support_agent_key,
  'freshdesk' as source_system,
  agent_id,
  nullif(concat_ws(' ', first_name, last_name), '') as agent_name,
  department,
  tier,
  is_active
from silver.freshdesk_agents
full join assigned using (agent_id)
union all
values ('unknown', 'unknown', null, 'Unassigned', null, null, null)
