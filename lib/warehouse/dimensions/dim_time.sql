/*
grain: One row per minute of the day, in the workspace's time zone.
key: [time_key]
columns:
  time_key integer: The time as hhmm; -1 for unknown.
  source_system text: all, since the sources share these rows; or unknown.
  hour integer: 0 to 23.
  minute integer: 0 to 59.
  day_part text: Night from 0:00, morning from 6:00, afternoon from 12:00, evening from 18:00.
*/
select
  hours.n * 100 + minutes.n as time_key,
  'all' as source_system,
  hours.n as hour,
  minutes.n as minute,
  case
    when hours.n < 6 then 'Night'
    when hours.n < 12 then 'Morning'
    when hours.n < 18 then 'Afternoon'
    else 'Evening'
  end as day_part
from numbers(24) as hours
cross join numbers(60) as minutes
union all
values (-1, 'unknown', null, null, 'Unknown')
