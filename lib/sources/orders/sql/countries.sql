/*
name: staging.orders_countries
grain: One row per order line.
into: staging.countries
*/
select country
from silver.order_lines
