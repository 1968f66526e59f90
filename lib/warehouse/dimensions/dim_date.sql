/*
grain: One row per day from the data's first to its last, and 1900-01-01 for unknown.
key: [date_key]
columns:
  date_key integer: The day as yyyymmdd, in the workspace's time zone.
  date date: The day.
  year integer: Its year.
  quarter integer: 1 to 4.
  month integer: 1 to 12.
  month_name text: In English.
  day integer: The day of the month.
  weekday integer: Monday is 1.
  weekday_name text: In English.
  is_weekend boolean: Saturday or Sunday.
  is_holiday boolean: Whether it is a public holiday.
  holiday_name text: Which one.
*/
with days as (
  select date from each_day(gold.data_range) as days
  union
  select cast('1900-01-01' as date)
)

select
  date_key_of(date) as date_key,
  date,
  year(date) as year,
  quarter(date) as quarter,
  month(date) as month,
  split_part(
    'January February March April May June July August September October November December', ' ', month(date)
  ) as month_name,
  day(date) as day,
  iso_weekday(date) as weekday,
  split_part(
    'Monday Tuesday Wednesday Thursday Friday Saturday Sunday', ' ', iso_weekday(date)
  ) as weekday_name,
  iso_weekday(date) >= 6 as is_weekend,
  holiday_name is not null as is_holiday,
  holiday_name
from days
left join gold.holidays using (date)
