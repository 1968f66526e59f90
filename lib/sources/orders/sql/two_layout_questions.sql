/*
name: staging.orders_two_layout_questions
grain: One row per file and currency with sales that a file of another layout in its feed has too.
into: staging.questions
*/
-- A report of payments dates an order by its shipment, so it does not restate a report of orders.
with files as (
  select
    delivery,
    file,
    layout
  from silver.order_files
  where layout is not null and repeated_orders is null
    and feed in (select feed from silver.order_files group by feed having min(layout) < max(layout))
),

lines as (
  select
    source_system,
    order_id,
    product_id,
    currency,
    net_amount,
    _batch,
    file,
    layout
  from silver.order_lines
  join files on delivery = _delivery
  where is_sale and not is_return
),

doubled as (
  select
    source_system,
    order_id,
    product_id,
    min_by(layout, _batch) as first_layout
  from lines
  group by source_system, order_id, product_id
  having min(layout) < max(layout)
)

select
  'orders' as source,
  source_system as feed,
  file,
  'Does this file repeat sales of another report? Orders such as ' || min(order_id)
    || ' are in the layouts ' || first_layout || ' and ' || layout || ', and both count. '
    || 'If it does, forget the files of one kind, or set ' || feed_setting(source_system, 'repeated_orders')
    || ' to replace. If not, set it to add.' as question,
  sum(abs(net_amount)) as amount_at_stake,
  currency,
  feed_setting(source_system, 'repeated_orders') as setting
from lines
join doubled using (source_system, order_id, product_id)
where layout <> first_layout
group by source_system, file, first_layout, layout, currency
