-- One row per cohort of the last 24 months and later month, with the share of the cohort that ordered then.
-- A month in which nobody came back has a row too.
with latest as (
  select max(cohort_month + to_months(months_since)) as last_month
  from gold.cohorts
),

offsets as (
  select cast(months as int) as months_since
  from range(1, 25) as numbers (months)
),

grid as (
  select distinct
    cohort_month,
    cohort_size,
    offsets.months_since
  from gold.cohorts
  cross join latest
  cross join offsets
  where cohort_month >= last_month - interval 24 month
    and cohort_month + to_months(offsets.months_since) <= last_month
)

select
  strftime(cohort_month, '%Y-%m') as cohort,
  months_since,
  grid.cohort_size,
  coalesce(retention, 0) as retention
from grid
left join gold.cohorts using (cohort_month, months_since)
order by cohort, months_since
