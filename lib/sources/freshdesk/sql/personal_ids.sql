/*
name: staging.freshdesk_personal_ids
grain: One row per customer, ticket or agent that has a mailbox or a phone number for an id.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.freshdesk_customers, silver.freshdesk_tickets, silver.freshdesk_agents]
*/
select 'freshdesk' as scope
from silver.freshdesk_customers
where is_own_detail(customer_id, email, phone)
union all
-- The help desk names an unknown caller after their number.
select 'freshdesk' as scope
from silver.freshdesk_tickets
where is_own_detail(customer_id, requester_email, requester_name)
union all
select 'freshdesk' as scope
from silver.freshdesk_agents
where is_own_detail(agent_id, email, cast(null as string))
