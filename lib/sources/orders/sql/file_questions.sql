/*
name: staging.orders_file_questions
grain: One row per doubt about a file's columns and currency, for as long as any row of the file is in silver.
into: staging.questions
*/
with amounts as (
  select
    _delivery as delivery,
    currency,
    sum(abs(net_amount)) filter (where is_sale) as sales,
    sum(abs(discount_amount)) filter (where is_sale) as discounts,
    sum(abs(net_amount)) filter (where is_sale and is_return) as returned,
    sum(abs(stated_difference)) filter (where is_sale) as differences
  from silver.order_lines
  where row_kind <> 'ignored' and _delivery in (select delivery from silver.order_file_questions)
  group by _delivery, currency
)

select
  'orders' as source,
  feed,
  file,
  question,
  coalesce(
    case stake
      when 'sales' then sales
      when 'discounts' then discounts
      when 'returns' then returned
      else differences
    end,
    0
  ) as amount_at_stake,
  currency,
  setting
from silver.order_file_questions
join amounts using (delivery)
-- A file of orders needs no quantities once its lines have come.
where sales is not null or setting not like '%.columns.quantity'
