-- One row per support agent, with mean times in minutes. The busiest comes first.
select
  agent_name as agent,
  department,
  tickets,
  open_tickets,
  round(mean_first_response_minutes) as response,
  round(mean_resolution_minutes) as resolution,
  round(mean_satisfaction, 1) as mean_rating
from gold.agent_workload
order by tickets desc, agent
