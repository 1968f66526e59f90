/*
name: staging.magento_countries
grain: One row per customer.
into: staging.countries
*/
select country
from silver.magento_customers
