-- One row per day, country and step, with the visits that reached the step, for the 92 days up to the last.
-- Countries outside the 12 with the most visits count together.
with recent as (
  select *
  from gold.funnel
  join gold.dim_date using (date_key)
  qualify date > max(date) over () - 92
),

largest as (
  select country_key
  from recent
  group by country_key
  order by sum(visits) desc
  limit 12
),

steps as (
  select
    date,
    if(country_key in (select country_key from largest), country_name, 'Other countries') as country,
    sum(visits) as "Visited",
    sum(viewed) as "Viewed a product",
    sum(carted) as "Used the cart",
    sum(purchased) as "Purchased"
  from recent
  join gold.dim_country using (country_key)
  group by date, country
)

unpivot steps
on "Visited", "Viewed a product", "Used the cart", "Purchased"
into name step value visits
