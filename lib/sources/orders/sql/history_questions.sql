/*
name: staging.orders_history_questions
grain: One row per file and currency in which an order's line stands again under another status.
into: staging.questions
*/
with repeated as (
  select *
  from silver.order_lines
  where is_sale and occurrence > 1 and order_status is not null
),

restated as (
  select
    source_system,
    _delivery,
    currency,
    min(order_id) as example,
    sum(abs(net_amount)) as amount_at_stake
  from silver.order_lines as first_lines
  join repeated using (source_system, order_id, product_id, _delivery, currency, quantity, net_amount)
  where first_lines.is_sale
    and first_lines.occurrence = 1
    and repeated.order_repeat is null
    and first_lines.order_status <> repeated.order_status
  group by source_system, _delivery, currency
)

select
  'orders' as source,
  source_system as feed,
  file,
  'Is this file a history of statuses? The same line stands in it under several, as in order ' || example
    || ', and each counts. Export only the latest status. If they are separate lines, set '
    || feed_setting(source_system, 'columns.order_status') || ' to null, '
    || 'once the file has no cancelled orders.' as question,
  amount_at_stake,
  currency,
  feed_setting(source_system, 'columns.order_status') as setting
from restated
join bronze.deliveries on delivery = _delivery
