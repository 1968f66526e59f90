-- One row per priority and measure, with the median minutes, for the 12 commonest priorities.
with priorities as (
  select
    priority,
    median(first_response_minutes) as "First response",
    median(resolution_minutes) as "Resolution"
  from gold.fact_support_tickets
  group by priority
  order by count(*) desc
  limit 12
)

unpivot priorities
on "First response", "Resolution"
into name measure value minutes
