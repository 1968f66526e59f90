/*
macro: with_rates(amounts, time, is_undated)
about: >-
  A table with the rows of the first argument, which has a currency, and for each the rate and is_inverse of
  its day in gold.fx_rates. A time after the last rate takes that rate, and an undated row takes the first.
*/
(
  select
    amounts.*,
    rates.rate,
    rates.is_inverse
  from $amounts as amounts
  left join staging.rated_periods as periods on periods.currency = amounts.currency
  left join gold.fx_rates as rates
    on rates.currency = amounts.currency
    and rates.date = case when $is_undated then first_rated_on else least(local_day($time), last_rated_on) end
)
