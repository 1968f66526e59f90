/*
grain: One row per support agent who is listed or has a ticket.
key: [support_agent_key]
columns:
  support_agent_key text: Identifies the agent.
  source_system text: The source that knows them.
  agent_id text: Their id there, or their name if only an export knows them.
  agent_name text: Their name.
  department text: Their department.
  tier text: Their support level, if delivered.
  is_active boolean: Whether they still work there.
*/
with assigned as (
  select
    responder_id as agent_id,
    max(responder_name) as responder_name
  from staging.support_tickets
  where responder_id is not null
  group by responder_id
)

select
  private_key_of(agent_id, 'freshdesk') as support_agent_key,
  'freshdesk' as source_system,
  agent_id,
  coalesce(agent_name, responder_name) as agent_name,
  department,
  tier,
  is_active
from staging.support_agents
full join assigned using (agent_id)
union all
values ('unknown', 'unknown', null, 'Unassigned', null, null, null)
