/*
grain: One row per known customer with a sale or a return.
key: [customer_key]
columns:
  customer_key text: The customer.
  orders bigint: How often they ordered. Orders that only return goods do not count.
  first_order_on date: The local day of their first order.
  last_order_on date: And of their last.
  reporting_amount money: Their net sales in the workspace's currency, without those that have no rate.
  has_reported_order boolean: Whether an order of theirs has such an amount.
  offers_redeemed bigint: Their order lines with an offer.
  is_cross_border boolean: Whether they bought from more than one country.
checks:
  - same_totals: [reporting_amount]
    as: select * from gold.fact_sales where customer_key <> 'unknown'
update:
  method: by_key
  key: customer_key
  follows: [gold.fact_sales]
*/
with known_sales as (
  select
    *,
    case when quantity > 0 and not is_date_error then sold_at end as ordered_at,
    case when quantity > 0 and country_key <> 'unknown' then country_key end as bought_from
  from gold.fact_sales
  where customer_key <> 'unknown'
)

select
  customer_key,
  count_orders(order_id) as orders,
  local_day(min(ordered_at)) as first_order_on,
  local_day(max(ordered_at)) as last_order_on,
  sum(reporting_amount) as reporting_amount,
  bool_or(quantity > 0 and reporting_amount is not null) as has_reported_order,
  count(offer) as offers_redeemed,
  coalesce(min(bought_from) < max(bought_from), false) as is_cross_border
from known_sales
group by customer_key
