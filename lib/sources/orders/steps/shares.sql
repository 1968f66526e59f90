-- One row per loaded row: its number, the row that leads its order, and its part of what the order as a whole
-- has.
with leading_rows as (
  select
    source_system,
    order_number,
    use_number,
    max_by(
      position_of(_batch, _line),
      precedence
        + case side when 'order' then 4e18::long when 'sale' then 2e18::long else 0 end
        + case when has_order_fields then 1e18::long else 0 end
    ) as leading_position
  from $members
  where is_current and side <> 'ignored'
  group by source_system, order_number, use_number
),

shared as (
  select
    members.*,
    coalesce(occurrence, 1) as occurrence,
    coalesce(unpriced_share, 0) as unpriced_share,
    coalesce(discount_share, 0) as discount_share,
    coalesce(charges_share, 0) as charges_share
  from $members as members
  left join $occurrences as occurrences using (_batch, _line)
  left join $spread as spread using (_batch, _line)
  where fate = 'loaded'
),

with_order as (
  select
    *,
    position_of(_batch, _line) = first_position as is_first,
    coalesce(side <> 'ignored' and (row_kind <> 'order' or (not has_lines and value is not null)), false)
      as counts
  from shared
  left join $orders as orders using (source_system, order_number, section)
)

select
  _batch,
  _line,
  leading_position,
  use_number,
  occurrence,
  order_time,
  restating_doubt,
  counts,
  is_first,
  list_price,
  direction * case
    when row_kind = 'charge' then 0
    else coalesce(net_amount + gross_value - value, 0) + unpriced_share - charges_share
  end as gross_amount,
  direction * case when row_kind = 'charge' then 0 else coalesce(gross_value - value, 0) + discount_share end
    as discount_amount,
  direction * (shipping_amount + case when is_first then shipping else 0 end) as shipping_amount,
  direction * (tax_amount + case when is_first then tax else 0 end) as tax_amount,
  direction * (tip_amount + case when is_first then tip else 0 end) as tip_amount,
  direction * (gift_card_amount + case when is_first then gift_cards else 0 end) as gift_card_amount,
  direction * (fee_amount + case when is_first then fee else 0 end) as fee_amount,
  case when is_first then stated_difference end as order_difference,
  may_imply_returns,
  is_partly_returned,
  has_line_refunds,
  has_unexplained_refund,
  refund as order_refund,
  refund > 0 and refund >= total - tolerance as is_refunded_whole,
  total as order_total,
  net_sales as order_sales,
  shipping + line_shipping as order_shipping,
  tax + line_tax as order_tax,
  tip + line_tips as order_tip,
  gift_cards + line_gift_cards as order_gift_cards,
  fee + line_fees as order_fee
from with_order
left join leading_rows using (source_system, order_number, use_number)
