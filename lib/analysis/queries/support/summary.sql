-- One row for all tickets: how many there are, how many are open, and their median times in minutes.
select
  count(*) as tickets,
  count(*) filter (where is_open) as open_tickets,
  median(first_response_minutes) as first_response_minutes,
  median(resolution_minutes) as resolution_minutes
from gold.fact_support_tickets
