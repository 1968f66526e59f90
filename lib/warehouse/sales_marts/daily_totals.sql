/*
grain: >-
  One row per day, channel and source with a sale. Money is in the workspace's currency, and leaves out the
  sales that have no rate.
key: [date_key, channel, source_system]
columns:
  like gold.fact_sales: [date_key, channel, source_system]
  lines bigint: Order lines, with or without a rate.
  orders bigint: >-
    Orders with a rate, not counting those that only return goods. An order with lines on two days is in both.
  discounts money: >-
    What offers and discounts took off the lines that are not returns. A free line in another currency shows
    no rate, and adds nothing.
  returns money: The value of the goods returned.
  net_sales money: After discounts and returns.
  margin money: Net sales less the cost of the goods, for the lines whose cost is known.
  sold money: The net amount of the lines that are not returns.
  sold_with_cost money: The part of it whose cost is known.
  lines_without_customer bigint: The order lines that have no known customer.
  sales_without_customer money: Their net sales.
checks:
  - same_totals: [lines, net_sales]
    as: >-
      select lines, case when currency = $currency then revenue else 0 end as net_sales from gold.daily_sales
update:
  method: by_key
  key: date_key
  follows: [gold.fact_sales]
*/
-- A discount is converted at the rate that its line's net amount was.
with sales as (
  select
    date_key,
    channel,
    source_system,
    order_id,
    order_repeat,
    is_only_line,
    is_return,
    reporting_amount,
    margin_amount,
    customer_key = 'unknown' as has_no_customer,
    case when reporting_amount is not null then quantity end as quantity,
    case
      when is_return or discount_amount = 0 then 0
      when currency = $currency then discount_amount
      else prorate(discount_amount, reporting_amount, net_amount, 4)
    end as discount
  from gold.fact_sales
)

select
  date_key,
  channel,
  source_system,
  count(*) as lines,
  count_orders((source_system, order_id, order_repeat)) as orders,
  coalesce(sum(discount), 0) as discounts,
  coalesce(-sum(reporting_amount) filter (where is_return), 0) as returns,
  coalesce(sum(reporting_amount), 0) as net_sales,
  coalesce(sum(margin_amount), 0) as margin,
  coalesce(sum(reporting_amount) filter (where not is_return), 0) as sold,
  coalesce(sum(reporting_amount) filter (where not is_return and margin_amount is not null), 0)
    as sold_with_cost,
  count(*) filter (where has_no_customer) as lines_without_customer,
  coalesce(sum(reporting_amount) filter (where has_no_customer), 0) as sales_without_customer
from sales
group by date_key, channel, source_system
