/*
name: staging.orders_row_questions
grain: One row per file, currency and doubt that its rows raise.
into: staging.questions
*/
with worded as (
  select
    *,
    case
      when orders = 1 then 'order ' || example
      else orders || ' orders, such as ' || example
    end as which,
    feed_setting(source_system, case
      when doubt in ('unknown_status', 'unknown_refund') then 'statuses'
      when doubt in ('unclear_sign', 'assumed') then 'currency'
      when doubt = 'difference' then 'columns'
      else 'repeated_orders'
    end) as setting
  from silver.order_doubts
)

select
  'orders' as source,
  source_system as feed,
  file,
  case doubt
    when 'unknown_status' then
      'What does the status "' || unknown_status || '" mean? It counts as a sale, in ' || which || '. Under '
      || setting || ', give it the meaning sale, cancelled, refunded or return.'
    when 'unknown_refund' then
      'How much was refunded of ' || which || '? The file does not say it all, and only what it says comes '
      || 'off. Deliver the refunds as returns, or give the status the meaning sale or refunded under '
      || setting || '.'
    when 'unclear_sign' then
      'Which currency does the sign beside the amounts mean? Several share it, and it is read as ' || currency
      || '. Set ' || setting || ' to the right code.'
    when 'assumed' then
      'Which currency is this file in? It names none, so ' || currency || ' is assumed. Set currency, or '
      || setting || ', to the right code.'
    when 'added_lines' then
      'Does this file add lines to ' || which || ', or replace those of an earlier file? They are added. Set '
      || setting || ' to add or replace.'
    when 'changed_date' then
      'Does this file restate ' || which || ', or use the number again? The date and the amount differ '
      || 'from an earlier file''s, whose lines are replaced. Set ' || setting || ' to replace or add.'
    else
      'Why does the file''s own total differ from what the prices and discounts give, in ' || which || '? '
      || 'A line, a discount or a charge may be missing or misread. Under ' || setting || ', map the column '
      || 'that explains it, or set the one that is wrong to null: unit_price, line_total, order_subtotal or '
      || 'order_total.'
  end as question,
  amount_at_stake,
  currency,
  setting
from worded
join bronze.deliveries on delivery = _delivery
