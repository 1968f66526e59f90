/*
name: staging.invoices_countries
grain: One row per country id.
into: staging.countries
*/
select
  country_name as country,
  continent
from silver.invoice_countries
