/*
name: silver.magento_item_discounts
grain: One row per line of an order with a discount.
key: [item_id]
columns:
  item_id text: The line.
  discount money: Its share of the order's discount, by value, in whole cents.
*/
with lines as (
  select
    item_id,
    order_id,
    discount_amount,
    greatest(gross_amount, 0) as goods
  from silver.magento_order_items
  join silver.magento_orders using (order_id)
  where discount_amount > 0
),

running as (
  select
    *,
    cast(sum(goods) over (partition by order_id) as decimal(18, 4)) as order_goods,
    cast(sum(goods) over (partition by order_id order by length(item_id), item_id) as decimal(18, 4))
      as goods_so_far
  from lines
),

-- A share is the difference of two rounded running shares, so the shares of an order add up exactly.
running_shares as (
  select
    item_id,
    order_id,
    case
      when goods_so_far = order_goods then least(discount_amount, order_goods)
      else prorate(least(discount_amount, order_goods), goods_so_far, order_goods, 2)
    end as discount_so_far
  from running
)

select
  item_id,
  discount_so_far - coalesce(lag(discount_so_far) over in_order, 0) as discount
from running_shares
window in_order as (partition by order_id order by length(item_id), item_id)
