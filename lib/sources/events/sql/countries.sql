/*
name: staging.events_countries
grain: One row per event.
into: staging.countries
*/
select country
from silver.events
