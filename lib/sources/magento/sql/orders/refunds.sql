/*
name: silver.magento_refunds
grain: >-
  One row per refunded credit memo of a known order, and one per order that shows refunds but has no such
  credit memo.
key: [refund_id]
columns:
  refund_id text: The credit memo's primary key, or "order-" and that of the order.
  order_id text: The order.
  refunded_at timestamp: When the credit memo was made, or else the order, in UTC.
  is_implied boolean: Whether only the order tells of it.
  subtotal money: The lines that it says it refunds, before discounts.
  adjustment money: What it refunds besides goods and charges, less what it keeps back.
  shipping money: The shipping that it refunds, less the discount on that.
  tax money: The tax that it refunds.
  total money: All that it pays back.
  delivery text: The delivery that brought it.
*/
with delivered as (
  select
    magento_credit_memo_columns(),
    false as is_reply
  from silver.magento_sales_creditmemo
  union all
  select
    magento_credit_memo_columns(),
    true as is_reply
  from silver.magento_creditmemo_replies
),

versions as (
  select
    *,
    row_number() over (
      partition by refund_id order by updated_at desc nulls last, is_reply, _batch desc, _line desc
    ) as recency
  from delivered
),

-- The other states are 1 for open and 3 for cancelled.
credit_memos as (
  select *
  from versions
  where recency = 1 and state = 2
),

refunds as (
  select
    refund_id,
    order_id,
    created_at as refunded_at,
    false as is_implied,
    subtotal,
    adjustment,
    shipping_amount,
    tax,
    grand_total as total,
    _delivery as delivery
  from credit_memos
  union all
  select
    'order-' || order_id,
    order_id,
    ordered_at,
    true,
    subtotal_refunded,
    adjustment,
    shipping_refunded,
    tax_refunded,
    total_refunded,
    delivery
  from silver.magento_placed_orders
  where total_refunded <> 0 and order_id not in (select order_id from credit_memos)
)

select
  refund_id,
  order_id,
  refunded_at,
  is_implied,
  refunds.subtotal,
  refunds.adjustment,
  shipping_amount - coalesce(prorate(shipping_discount, shipping_amount, full_shipping, 2), 0) as shipping,
  refunds.tax,
  total,
  refunds.delivery
from refunds
join silver.magento_placed_orders using (order_id)
