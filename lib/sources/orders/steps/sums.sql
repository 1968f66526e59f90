-- One row per section of an order: what its rows add up to, and what the latest file states for it.
with with_lines as (
  select distinct
    source_system,
    order_number,
    section,
    true as has_lines
  from $members
  where row_kind <> 'order'
    and (source_system || order_number) in (
      select source_system || order_number from $members where row_kind = 'order'
    )
),

withheld_lines as (
  select
    _batch,
    _line,
    true as is_withheld
  from $withheld as withheld
),

-- A row that stands for a whole order counts in place of its lines for as long as there are none.
flagged as (
  select
    members.*,
    fate = 'loaded' and (row_kind <> 'order' or (has_lines is null and value is not null)) as counts,
    case when is_current then precedence end as recency,
    -- The order's own charges stand on its first line that no rule of the user's holds back.
    precedence + case when is_withheld then -1e17::long when row_kind = 'charge' then 0 else 1e17::long end
      as standing
  from $members as members
  left join withheld_lines using (_batch, _line)
  left join with_lines using (source_system, order_number, section)
  where side <> 'ignored'
)

select
  source_system,
  order_number,
  section,
  max(use_number) as use_number,
  max(direction) as direction,
  bool_or(row_kind <> 'order') as has_lines,
  count(*) filter (where counts) as line_count,
  max_by(position_of(_batch, _line), standing) filter (where counts) as first_position,
  count(value) filter (where counts) = 0 as is_unpriced,
  coalesce(bool_or(has_total) filter (where counts and row_kind = 'order'), false) as is_paid_whole,
  coalesce(sum(greatest(value, 0)) filter (where counts and row_kind <> 'charge'), 0) as goods,
  coalesce(sum(net_amount) filter (where counts), 0) as goods_net,
  coalesce(sum(value) filter (where counts and row_type is distinct from 'tip'), 0) as items,
  coalesce(sum(value) filter (where counts and row_type = 'tip'), 0) as tip_lines,
  coalesce(sum(gross_value - value) filter (where counts), 0) as line_discounts,
  coalesce(sum(shipping_amount) filter (where counts), 0) as line_shipping,
  coalesce(sum(tax_amount) filter (where counts), 0) as line_tax,
  coalesce(sum(tip_amount) filter (where counts), 0) as line_tips,
  coalesce(sum(gift_card_amount) filter (where counts), 0) as line_gift_cards,
  coalesce(sum(fee_amount) filter (where counts), 0) as line_fees,
  coalesce(bool_or(has_line_refund) filter (where counts), false) as has_line_refunds,
  coalesce(sum(line_refund) filter (where counts), 0) as line_refunds,
  sum(value) filter (where fate = 'loaded' and row_kind = 'order' and not counts) as order_row_value,
  -- Later rows often hold 0 where the first has the amount.
  coalesce(
    max_by(order_discount, recency) filter (where order_discount <> 0),
    -- A percentage on the order's own row comes off its lines, unless they already add up to that row.
    case
      when abs(
        sum(value) filter (where counts) - sum(value) filter (where fate = 'loaded' and not counts)
      ) < 0.02 then 0
      else prorate(
        sum(greatest(value, 0)) filter (where counts and row_kind = 'line'),
        max_by(order_percent_off, recency) filter (where order_percent_off > 0 and fate = 'loaded'),
        100,
        2
      )
    end,
    0
  ) as order_discount,
  coalesce(max_by(order_subtotal, recency) filter (where order_subtotal <> 0), max(order_subtotal * 0))
    as order_subtotal,
  coalesce(max_by(order_total, recency) filter (where order_total <> 0), max(order_total * 0)) as order_total,
  coalesce(max_by(order_shipping, recency) filter (where order_shipping <> 0), 0) as order_shipping,
  coalesce(max_by(order_tax, recency) filter (where order_tax <> 0), 0) as order_tax,
  coalesce(max_by(order_tip, recency) filter (where order_tip <> 0), 0) as order_tip,
  coalesce(max_by(order_gift_cards, recency) filter (where order_gift_cards <> 0), 0) as order_gift_cards,
  coalesce(max_by(order_fee, recency) filter (where order_fee <> 0), 0) as order_fee,
  coalesce(max_by(order_refund, recency) filter (where order_refund <> 0), 0) as order_refund,
  coalesce(bool_or(states_tax) filter (where counts), false) as lines_state_tax,
  coalesce(bool_or(states_discount) filter (where counts), false) as lines_state_discounts,
  max(tax_percent) as tax_percent,
  coalesce(bool_or(tax_included = 'true'), false) as is_tax_included,
  coalesce(bool_or(tax_included = 'by_total'), false) as may_include_tax,
  coalesce(bool_and(coalesce(tax_included, '') = 'as_sold') filter (where counts), false) as is_bare_refund,
  coalesce(bool_or(subtotal_is_discounted), false) as subtotal_is_discounted,
  coalesce(bool_or(total_shows_discount), false) as total_shows_discount
from flagged
group by source_system, order_number, section
