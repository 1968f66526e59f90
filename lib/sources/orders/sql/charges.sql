/*
name: staging.orders_charges
grain: One row per row of an order that counts, and kind of charge that it has.
into: staging.charges
update:
  method: by_row
  follows: [silver.order_lines]
*/
with charged as (
  select *
  from silver.order_lines
  where is_counted
    and (
      shipping_amount <> 0 or tax_amount <> 0 or tip_amount <> 0 or gift_card_amount <> 0 or fee_amount <> 0
    )
),

by_kind as (
  select
    *,
    case kind
      when 'shipping' then shipping_amount
      when 'tax' then tax_amount
      when 'tip' then tip_amount
      when 'gift_card' then gift_card_amount
      else fee_amount
    end as amount
  from charged
  cross join (values ('shipping'), ('tax'), ('tip'), ('gift_card'), ('fee')) as kinds (kind)
)

select
  key_of('orders', source_system, order_id, coalesce(product_id, ''), occurrence, kind) as charge_key,
  source_system,
  channel,
  order_id,
  sold_at as charged_at,
  kind,
  amount,
  currency
from by_kind
where amount <> 0
