/*
grain: One row per foreign currency and day, from its first rate to the last day of any rate.
key: [currency, date]
columns:
  currency text: The foreign currency.
  date date: The day. Later sales take the last day's rate.
  rate decimal(18,10): The latest rate delivered for that day or an earlier one.
  is_inverse boolean: Whether the rate is from the workspace's currency, so that amounts are divided by it.
  rate_date date: The day that the rate was delivered for.
  delivery text: The delivery that brought it.
*/
with usable as (
  select
    case when currency = $currency then to_currency else currency end as foreign_currency,
    date,
    rate,
    currency = $currency as is_inverse,
    _delivery as delivery
  from silver.fx_rates
  where $currency in (currency, to_currency) and currency <> to_currency
),

periods as (
  select
    *,
    lead(date) over (partition by foreign_currency order by date, is_inverse desc) as next_date
  from usable
),

whole_range as (
  select
    min(date) as first_day,
    max(date) as last_day
  from usable
)

-- With a row for every day, a sale finds its rate by equality, which is fast on every engine.
select
  foreign_currency as currency,
  days.date,
  rate,
  is_inverse,
  periods.date as rate_date,
  delivery
from each_day(whole_range) as days
join periods on days.date >= periods.date and days.date < coalesce(next_date, cast('9999-12-31' as date))
