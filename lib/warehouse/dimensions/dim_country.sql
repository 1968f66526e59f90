/*
grain: One row per country, however it was spelled. Sales whose source names none have the unknown one.
key: [country_key]
columns:
  like gold.country_names: [country_key, country_name, iso_code, region]
  continent text: As a source gives it, or else as its name implies.
  source_system text: all, since the sources share these rows; or unknown.
*/
select
  country_key,
  min(country_name) as country_name,
  iso_code,
  region,
  coalesce(max(given_continent), continent) as continent,
  'all' as source_system
from gold.country_names
group by country_key, iso_code, region, continent
union all
values ('unknown', 'Unknown', null, null, null, 'unknown')
