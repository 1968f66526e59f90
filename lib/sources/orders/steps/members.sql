-- The rows that make up each order as it now stands, with their amounts as a sale has them: a return's are
-- positive too, and its direction is -1. An order's lines and the rows that stand for it whole form one
-- section, and so do its returns of each day.
with current_rows as (
  select
    delivered.*,
    use_number,
    side,
    thread,
    thread_batch,
    line_key,
    line_place,
    file_batch,
    order_time,
    list_price,
    versions.order_doubt as restating_doubt,
    fate,
    case when side = 'return' then thread else cast(use_number as string) end as section,
    case when side = 'return' then -1 else 1 end as direction,
    file_batch >= _restated_in and not is_malformed as is_current,
    position_of(file_batch, -delivered._origin_line) as precedence,
    cast(round(times(list_price, exact_quantity), 4) as decimal(18, 4)) as list_value
  from $rows as delivered
  join $versions as versions using (_batch, _line)
  join $fates as fates using (_batch, _line)
  where versions.order_number is not null and not versions._replaced
),

priced as (
  select
    *,
    list_value - $discount_off_list_price as list_net
  from current_rows
  where is_current or fate in ('loaded', 'quarantined')
)

select
  _batch,
  _line,
  source_system,
  order_number,
  use_number,
  section,
  direction,
  side,
  thread,
  thread_batch,
  line_key,
  line_place,
  product_id,
  row_kind,
  row_type,
  fate,
  is_current,
  precedence,
  order_time,
  restating_doubt,
  list_price,
  coalesce(order_status, payment_method, given_customer_id) is not null or is_currency_stated
    or coalesce(order_subtotal, order_total) is not null as has_order_fields,
  abs(exact_quantity) as units,
  direction * coalesce(value, list_net) as value,
  direction * coalesce(gross_value, list_value) as gross_value,
  direction * coalesce(net_amount, list_net) as net_amount,
  direction * shipping_amount as shipping_amount,
  direction * tax_amount as tax_amount,
  direction * tip_amount as tip_amount,
  direction * gift_card_amount as gift_card_amount,
  direction * fee_amount as fee_amount,
  paid is not null as has_total,
  order_key is not null and tax is not null as states_tax,
  order_key is not null and discount is not null as states_discount,
  coalesce(line_refund <> 0 or refunded_quantity <> 0, false) as has_line_refund,
  abs(line_refund) as line_refund,
  abs(order_discount) as order_discount,
  case
    when row_kind = 'order' then cast(coalesce(percent_off, 100 * abs(discount_fraction)) as decimal(9, 4))
  end as order_percent_off,
  abs(order_subtotal) as order_subtotal,
  abs(order_total) as order_total,
  abs(order_shipping) - abs(coalesce(order_shipping_discount, 0)) as order_shipping,
  abs(order_tax) as order_tax,
  abs(order_tip) as order_tip,
  abs(order_gift_cards) as order_gift_cards,
  direction * order_fee as order_fee,
  abs(order_refund) as order_refund,
  try_cast(replace(regexp_extract(tax_rate, '(\d+([.,]\d+)?) ?%', 1), ',', '.') as decimal(7, 4))
    as tax_percent,
  tax_included,
  subtotal_is_discounted,
  total_shows_discount
from priced
