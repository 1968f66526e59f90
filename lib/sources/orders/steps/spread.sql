-- Each loaded row's part of the amounts that its order spreads over its lines, for the orders that have any.
with weighted as (
  select
    _batch,
    _line,
    source_system,
    order_number,
    section,
    unpriced_amount,
    discount,
    charges_in_goods,
    case
      when row_kind = 'charge' or (row_kind = 'order' and has_lines) then 0
      when is_unpriced then cast(units as decimal(18, 4))
      else cast(greatest(value, 0) as decimal(18, 4))
    end as weight
  from $members as members
  join $orders as orders using (source_system, order_number, section)
  where fate = 'loaded' and (unpriced_amount <> 0 or discount <> 0 or charges_in_goods <> 0)
),

running as (
  select
    *,
    cast(sum(weight) over (partition by source_system, order_number, section) as decimal(18, 4))
      as order_weight,
    cast(
      sum(weight) over (partition by source_system, order_number, section order by _batch, _line)
      as decimal(18, 4)
    ) as weight_so_far
  from weighted
)

select
  _batch,
  _line,
  $share_of_unpriced_amount as unpriced_share,
  $share_of_discount as discount_share,
  $share_of_charges as charges_share
from running
