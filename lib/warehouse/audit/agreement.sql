/*
name: audit.agreement
grain: One row per order export that states its own totals, and currency.
key: [delivery, currency]
columns:
  like bronze.deliveries: [delivery, file]
  currency text: The currency of the orders.
  orders_compared bigint: Its orders with a stated total, less those that are cancelled or were restated.
  orders_agreeing bigint: Those for which Tillhouse reaches the same total.
  difference money: The stated totals less those of Tillhouse. Differences of either sign may cancel out.
update:
  method: by_key
  key: delivery
  follows: [staging.compared_orders, bronze.deliveries]
*/
with per_delivery as (
  select
    delivery,
    currency,
    count(*) as orders_compared,
    count(*) filter (where agrees) as orders_agreeing,
    sum(difference) as difference
  from staging.compared_orders
  group by delivery, currency
)

select
  delivery,
  file,
  currency,
  orders_compared,
  orders_agreeing,
  difference
from per_delivery
join bronze.deliveries using (delivery)
