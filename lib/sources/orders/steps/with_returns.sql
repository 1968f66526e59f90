-- The loaded rows, and a row for each return that one of them states only as a status or an amount.
with lines as (
  select *
  from $lines as lines
),

implied as (
  select
    *,
    implied_return = 'whole' as is_whole,
    implied_return = 'amount' as is_bare,
    case
      when implied_return = 'whole' then exact_quantity
      when implied_return = 'line' then coalesce(refunded_quantity, 0)
      else 0
    end as units_back,
    cast(least(divide(order_refund, order_total, 10), 1) as decimal(11, 10)) as refunded_share
  from lines
  where implied_return is not null
),

-- A refund that names no lines is spread over all that the order charged for, and only the goods' part is a
-- return.
amounts as (
  select
    *,
    -- Each branch is cast, or the widest one would round them all to cents.
    case
      when is_whole or (units_back = exact_quantity and not is_bare and coalesce(line_refund, 0) = 0)
        then cast(net_amount as decimal(18, 4))
      when is_bare then cast(round(times(order_sales, refunded_share), 2) as decimal(18, 4))
      when line_refund <> 0 then line_refund
      else prorate(net_amount, cast(units_back as decimal(18, 4)), exact_quantity, 2)
    end as net_back,
    case when not is_bare then product_id end as returned_product
  from implied
)

select
  $shared_columns,
  product_id,
  occurrence,
  row_kind,
  sold_at,
  sku,
  product_name,
  category,
  brand,
  quantity,
  exact_quantity,
  unit_price,
  line_total,
  gross_amount,
  discount_amount,
  net_amount,
  shipping_amount,
  tax_amount,
  tip_amount,
  gift_card_amount,
  fee_amount,
  stated_difference,
  order_doubt,
  is_return,
  false as is_inferred,
  is_counted and row_kind <> 'charge' as is_sale
from lines
union all
select
  $shared_columns,
  returned_product as product_id,
  -row_number() over (
    partition by source_system, order_id, returned_product order by occurrence, _batch, _line
  ) as occurrence,
  coalesce(return_kind, row_kind) as row_kind,
  coalesce(refunded_at, sold_at) as sold_at,
  case when not is_bare then sku end as sku,
  case when not is_bare then product_name end as product_name,
  case when not is_bare then category end as category,
  case when not is_bare then brand end as brand,
  -ceil(units_back) as quantity,
  -units_back as exact_quantity,
  case when not is_bare then unit_price end as unit_price,
  null as line_total,
  case when is_whole then -gross_amount else -net_back end as gross_amount,
  case when is_whole then -discount_amount else 0 end as discount_amount,
  -net_back as net_amount,
  $refunded_shipping as shipping_amount,
  $refunded_tax as tax_amount,
  $refunded_tip as tip_amount,
  $refunded_gift_cards as gift_card_amount,
  $refunded_fee as fee_amount,
  null as stated_difference,
  return_doubt as order_doubt,
  true as is_return,
  true as is_inferred,
  coalesce(return_kind, row_kind) <> 'charge' as is_sale
from amounts
