-- One row per number of orders, up to the highest that anyone placed, with how many persons placed that many.
-- Twenty orders or more share a row.
with counts as (
  select
    least(orders, 20) as capped_orders,
    count(*) as persons
  from gold.person_value
  where orders > 0
  group by capped_orders
)

select
  if(capped_orders = 20, '20+', cast(capped_orders as text)) as orders_placed,
  coalesce(persons, 0) as persons
from range(1, 21) as numbers (capped_orders)
left join counts using (capped_orders)
where capped_orders <= (select max(capped_orders) from counts)
order by capped_orders
