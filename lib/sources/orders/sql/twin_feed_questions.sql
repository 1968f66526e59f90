/*
name: staging.orders_twin_feed_questions
grain: One row per file, currency and other feed that had the same orders first.
into: staging.questions
*/
with feeds as (
  select count(distinct source_system) as feed_count
  from silver.order_lines
),

-- With one feed there is nothing to compare, and no line need be read.
lines as (
  select
    source_system,
    order_id,
    product_id,
    occurrence,
    cast(sold_at as date) as sold_on,
    currency,
    net_amount,
    _batch,
    _delivery
  from silver.order_lines
  where is_sale and (select feed_count from feeds) > 1
),

twins as (
  select
    order_id,
    product_id,
    occurrence,
    sold_on,
    currency,
    net_amount,
    min_by(source_system, _batch) as first_feed
  from lines
  group by order_id, product_id, occurrence, sold_on, currency, net_amount
  having count(*) > 1
),

doubled as (
  select
    source_system,
    first_feed,
    _delivery,
    currency,
    min(order_id) as example,
    sum(abs(net_amount)) as amount_at_stake
  from lines
  join twins using (order_id, product_id, occurrence, sold_on, currency, net_amount)
  where source_system <> first_feed and not (is_named_feed(source_system) and is_named_feed(first_feed))
  group by source_system, first_feed, _delivery, currency
)

select
  'orders' as source,
  source_system as feed,
  file,
  'Are the feeds ' || first_feed || ' and ' || source_system || ' two shops? '
    || 'Both have the same orders, such as ' || example || ', and both count. If they are, name both under '
    || 'orders.feeds. If not, forget this file and deliver it in the other feed''s folder.' as question,
  amount_at_stake,
  currency,
  'orders.feeds' as setting
from doubled
join bronze.deliveries on delivery = _delivery
