/*
grain: One row per region of the world, and currency.
key: [continent, region, currency]
columns:
  continent text: Null where the country is not known.
  region text: Such as Western Europe.
  currency text: The workspace's currency; for sales with no rate, their own.
  orders bigint: Orders, added up over its countries.
  units bigint: Units sold less units returned.
  revenue money: Net sales.
checks:
  - same_totals: [units, revenue]
    as: gold.country_sales
    per: [currency]
*/
select
  continent,
  region,
  currency,
  sum(orders) as orders,
  sum(units) as units,
  sum(revenue) as revenue
from gold.country_sales
group by continent, region, currency
