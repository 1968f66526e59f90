/*
name: staging.events_days
grain: One row for the day of the first event, and one for that of the last.
into: staging.days
*/
select local_day(min(event_time)) as day from silver.events
union all
select local_day(max(event_time)) as day from silver.events
