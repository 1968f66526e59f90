/*
macro: each_day(ranges)
about: >-
  A table with every date from the first_day to the last_day of each row of the argument. Dates are read
  from 1900 to 2199, which is fewer than 110,000 days.
*/
(
  select plus_days(first_day, n) as date
  from $ranges as ranges
  cross join numbers(110000) as steps
  where plus_days(first_day, n) <= last_day
)
