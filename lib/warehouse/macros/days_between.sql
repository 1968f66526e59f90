/*
macro: days_between(first, last)
about: How many days the last date is after the first.
*/
cast(seconds_between(cast($first as timestamp), cast($last as timestamp)) / 86400 as int)
