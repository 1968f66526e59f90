/*
name: staging.rated_periods
grain: One row per foreign currency with a rate.
columns:
  currency text: The foreign currency.
  first_rated_on date: Its first day in gold.fx_rates.
  last_rated_on date: Its last day there.
*/
select
  currency,
  min(date) as first_rated_on,
  max(date) as last_rated_on
from gold.fx_rates
group by currency
