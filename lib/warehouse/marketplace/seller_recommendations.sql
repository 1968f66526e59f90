/*
grain: One row per catalog seller and best seller that they do not list.
key: [seller_id, item_id]
columns:
  seller_id text: The seller.
  seller_rank integer: The item's place for this seller by expected revenue, ties by item_id.
  like gold.marketplace_items: [
    item_id, item_name, category, market_price, company_units, competitor_units, units, sellers, category_rank
    ]
  expected_units_sold money: "Units ÷ sellers, to two places: a share of past sales, not a forecast."
  expected_revenue money: Units × market price ÷ sellers, to two places.
*/
with shares as (
  select
    *,
    divide(units, sellers, 2) as expected_units_sold,
    divide(times(market_price, units), sellers, 2) as expected_revenue
  from gold.marketplace_items
  where is_best_seller
),

-- Every seller ranks the best sellers alike. So a seller's rank of one is its overall place, less the better
-- ones that they list, and the pairs of sellers and items are never sorted or held in memory.
best as (
  select
    *,
    row_number() over (order by expected_revenue desc, item_id) as place
  from shares
),

listed as (
  select
    seller_id,
    place
  from silver.marketplace_seller_catalog
  join best using (item_id)
  union all
  select distinct
    seller_id,
    0 as place
  from silver.marketplace_seller_catalog
),

gaps as (
  select
    seller_id,
    place as after_place,
    (row_number() over in_order) - 1 as listed_before,
    coalesce(lead(place) over in_order, (select count(*) + 1 from best)) as next_listed
  from listed
  window in_order as (partition by seller_id order by place)
),

unlisted as (
  select
    seller_id,
    listed_before,
    each_number(after_place + 1, next_listed) as place
  from gaps
)

select
  seller_id,
  unlisted.place - listed_before as seller_rank,
  item_id,
  item_name,
  category,
  market_price,
  company_units,
  competitor_units,
  units,
  sellers,
  category_rank,
  expected_units_sold,
  expected_revenue
from unlisted
join best on best.place = unlisted.place
