/*
name: staging.orders_countries
grain: One row per order line, and per listed customer.
into: staging.countries
*/
select country from silver.order_lines
union all
select country from silver.order_customers
