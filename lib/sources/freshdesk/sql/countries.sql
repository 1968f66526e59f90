/*
name: staging.freshdesk_countries
grain: One row per customer.
into: staging.countries
*/
select country
from silver.freshdesk_customers
