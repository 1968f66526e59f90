-- One row per day on which a ticket was opened or closed, for the last 730, with those open at its end.
with changes as (
  select
    created_date_key as date_key,
    1 as change
  from gold.fact_support_tickets
  union all
  -- A closed ticket that does not say when it was resolved leaves on the day that it came.
  select
    if(resolved_at is null, created_date_key, resolved_date_key) as date_key,
    -1 as change
  from gold.fact_support_tickets
  where not is_open
),

running_totals as (
  select
    date,
    sum(sum(change)) over (order by date) as open_tickets
  from changes
  join gold.dim_date using (date_key)
  group by date
)

select *
from running_totals
where date > '1900-01-01'
order by date desc
limit 730
