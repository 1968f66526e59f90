/*
macro: time_key_of(local_time)
about: The key in gold.dim_time of a time, which is hhmm as a number.
*/
(hour($local_time) * 100 + minute($local_time))
