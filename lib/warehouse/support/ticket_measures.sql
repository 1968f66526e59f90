/*
macro: ticket_measures()
about: The aggregates over rows of gold.fact_support_tickets that every mart of support has.
columns:
  tickets bigint: Their tickets.
  open_tickets bigint: Those still open.
  mean_first_response_minutes double: Over the tickets that have one.
  mean_resolution_minutes double: Over the resolved ones.
  mean_satisfaction double: Over the rated ones.
*/
count(ticket_id) as tickets,
count(ticket_id) filter (where is_open) as open_tickets,
avg(first_response_minutes) as mean_first_response_minutes,
avg(resolution_minutes) as mean_resolution_minutes,
avg(satisfaction_rating) as mean_satisfaction
