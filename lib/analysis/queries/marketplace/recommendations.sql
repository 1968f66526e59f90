-- One row per seller and recommended item: the first ten items of each of the first $sellers sellers.
with first_sellers as (
  select seller_id
  from gold.seller_recommendations
  where seller_rank = 1
  order by seller_id
  limit $sellers
)

select
  seller_id as seller,
  seller_rank as rank,
  item_name || ' (' || item_id || ')' as item,
  category,
  category_rank,
  company_units,
  competitor_units,
  sellers,
  market_price,
  expected_units_sold,
  expected_revenue
from gold.seller_recommendations
where seller_rank <= 10 and seller_id in (select seller_id from first_sellers)
order by seller, rank
