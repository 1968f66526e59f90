/*
macro: local_day(time)
about: The day, in the workspace's time zone, of a time in UTC.
*/
cast(from_utc($time, $timezone) as date)
