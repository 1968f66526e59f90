/*
grain: One row per day and country. Each step counts only the visits that also took the steps before it.
key: [date_key, country_key]
columns:
  date_key integer: The local day on which the visits began.
  country_key text: Their country.
  visits bigint: All visits.
  viewed bigint: Those that viewed a product.
  carted bigint: Those that also changed the cart.
  purchased bigint: Those that also purchased.
  all_purchases bigint: Visits with a purchase, by any path.
  abandoned bigint: Visits that abandoned a cart.
*/
select
  date_key,
  country_key,
  count(*) as visits,
  count_if(has_view) as viewed,
  count_if(has_view and has_cart) as carted,
  count_if(has_view and has_cart and has_purchase) as purchased,
  count_if(has_purchase) as all_purchases,
  count_if(is_abandoned()) as abandoned
from gold.visits
group by date_key, country_key
