/*
name: staging.orders_history_questions
grain: One row per file and currency in which an order's line stands again under another status.
into: staging.questions
*/
with repeated as (
  select
    *,
    coalesce(product_id, '') as product
  from silver.order_lines
  where occurrence > 1 and order_repeat is null and row_kind in ('line', 'order') and not is_return
),

first_lines as (
  select
    *,
    coalesce(product_id, '') as product
  from silver.order_lines
  where occurrence = 1 and row_kind in ('line', 'order') and not is_return
),

restated as (
  select
    source_system,
    _delivery,
    currency,
    min(order_id) as example,
    sum(abs(net_amount)) as amount_at_stake
  from first_lines
  join repeated using (source_system, order_id, product, _delivery, currency, quantity, net_amount)
  where first_lines.order_status <> repeated.order_status and (first_lines.is_sale or repeated.is_sale)
  group by source_system, _delivery, currency
)

select
  'orders' as source,
  source_system as feed,
  file,
  'Is this file a history of statuses? The same line stands in it under several, as in order ' || example
    || ', and each row was read as a line of its own. If only the latest status counts, set '
    || feed_setting(source_system, 'rows') || ' to history. If they are separate lines, set it to sales.'
    as question,
  amount_at_stake,
  currency,
  feed_setting(source_system, 'rows') as setting
from restated
join silver.order_files on delivery = _delivery
where rows_setting is null
