/*
grain: One row, with the first and the last local day that any fact falls on; none while there is no fact.
key: [first_day]
columns:
  first_day date: The first day.
  last_day date: The last day.
*/
with ranges as (
  select
    local_day(min(sold_at)) as first_day,
    local_day(max(sold_at)) as last_day
  from gold.fact_sales
  where not is_date_error
  union all
  select
    local_day(min(charged_at)),
    local_day(max(charged_at))
  from gold.fact_charges
  union all
  select
    min(day),
    max(day)
  from staging.days
)

select
  min(first_day) as first_day,
  max(last_day) as last_day
from ranges
having count(ranges.first_day) > 0
