/*
grain: One row per item that is listed or sold on the marketplace.
key: [item_id]
columns:
  item_id text: The item.
  item_name text: Its most frequent name in the catalog; Unknown if it has no valid listing.
  category text: Its most frequent category; Uncategorized if it has no valid listing.
  market_price money: The mean of its non-zero competitor prices, else of its catalog prices, in cents.
  company_units bigint: Units that we sold.
  competitor_units bigint: Units that competitors sold.
  units bigint: The two together.
  sellers integer: Its catalog sellers plus its competitor sellers; at least 1.
  category_rank integer: Its place by units in its category, ties by item_id.
  left_out text: "Why it cannot be recommended: no_units, no_price or too_large. Null if it can."
  is_best_seller boolean: Whether it is among the first of its category.
checks:
  - same_totals: [units]
    as: select units_sold as units from staging.marketplace_sales
*/
with sold as (
  select
    item_id,
    sum(units_sold) filter (where competitor_id is null) as company_units,
    sum(units_sold) filter (where competitor_id is not null) as competitor_units,
    count(distinct competitor_id) as competitors,
    divide(sum(marketplace_price), count(nullif(marketplace_price, 0)), 2) as competitor_price
  from staging.marketplace_sales
  group by item_id
),

listed as (
  select
    item_id,
    count(*) as listings,
    divide(sum(marketplace_price), count(*), 2) as listed_price
  from silver.marketplace_seller_catalog
  group by item_id
),

items as (
  select
    item_id,
    coalesce(item_name, 'Unknown') as item_name,
    coalesce(category, 'Uncategorized') as category,
    coalesce(competitor_price, listed_price) as market_price,
    coalesce(company_units, 0) as company_units,
    coalesce(competitor_units, 0) as competitor_units,
    coalesce(company_units, 0) + coalesce(competitor_units, 0) as units,
    greatest(1, coalesce(listings, 0) + coalesce(competitors, 0)) as sellers
  from sold
  full join listed using (item_id)
  left join most_listed(item_name) as item_names using (item_id)
  left join most_listed(category) as categories using (item_id)
),

judged as (
  select
    *,
    case
      when units = 0 then 'no_units'
      when market_price is null then 'no_price'
      when cast(units as double) * greatest(market_price, 1) / sellers >= 9e13 then 'too_large'
    end as left_out
  from items
),

ranked as (
  select
    *,
    case
      when left_out is null
        then row_number() over (partition by category, left_out order by units desc, item_id)
    end as category_rank
  from judged
)

select
  item_id,
  item_name,
  category,
  market_price,
  company_units,
  competitor_units,
  units,
  sellers,
  category_rank,
  left_out,
  coalesce(category_rank <= $marketplace.best_sellers_per_category, false) as is_best_seller
from ranked
