/**
 * `calendar` has each UTC day of the 24 months before the end. A day's trade follows the season, the
 * weekday, the shop's growth and some luck. `share_before` and `share_upto` place it in the whole history,
 * from 0 to 1, so that any number of events can be spread over the days.
 *
 * `hour_start(n)` is when the nth appended hour begins.
 */
export const CALENDAR = `
  create macro demo_start() as (demo_end() - interval 24 months)::date;
  create macro hour_start(n) as demo_end() + to_hours(n - 1);

  create table calendar as
  with days as (
    select
      day::date as day,
      date_diff('day', demo_start(), day) as age,
      least(1, date_diff('millisecond', day, demo_end()) / 86400000) as part_traded
    from range(demo_start()::timestamp, demo_end(), interval 1 day) as days(day)
  ),
  weighted as (
    select day, round(
      1000 * part_traded
      * [0.80, 0.74, 0.88, 0.94, 1.02, 1.08, 1.10, 1.00, 0.92, 0.98, 1.28, 1.58][month(day)]
      * [0.85, 0.82, 0.86, 0.92, 1.10, 1.38, 1.15][isodow(day)]
      * case
        when month(day) = 11 and isodow(day) = 5 and day(day) between 23 and 29 then 2.6 -- Black Friday
        when month(day) = 12 and day(day) = 25 then 0.2
        else 1
      end
      * (1 + age / 1800)
      * (0.85 + 0.3 * chance('trade', age))
    )::bigint as trade
    from days
  )
  select
    day,
    trade,
    (sum(trade) over (order by day) - trade) / sum(trade) over () as share_before,
    sum(trade) over (order by day) / sum(trade) over () as share_upto
  from weighted
  where trade > 0`;
