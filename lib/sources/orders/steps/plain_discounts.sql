-- Each row's part of its order's discount, for the orders of a large delivery that state no other amount. It
-- gives what `sums`, `orders` and `spread` would, from three columns of each row where those need fifty.
with running as (
  select
    _batch,
    _line,
    weight,
    min_by(order_discount, case when order_discount <> 0 then _line end) over whole_order as stated_discount,
    cast(sum(weight) over whole_order as decimal(18, 4)) as order_weight,
    cast(sum(weight) over (partition by _batch, order_number order by _line) as decimal(18, 4))
      as weight_so_far
  from $rows as outline
  window whole_order as (partition by _batch, order_number)
),

discounted as (
  select
    *,
    least(coalesce(stated_discount, 0), order_weight) as discount
  from running
)

select
  _batch,
  _line,
  cast($share_of_discount as decimal(18, 4)) as discount_share
from discounted
