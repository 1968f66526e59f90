-- One row per payment method, currency and channel, with its order lines, for the 100 commonest methods.
with methods as (
  select
    payment_method,
    branch_lines as "Branch",
    online_lines as "Online",
    b2b_lines as "B2B"
  from gold.payment_method_sales
  where payment_method is not null
  order by lines desc
  limit 100
),

by_channel as (
  unpivot methods
  on "Branch", "Online", "B2B"
  into name channel value order_lines
)

select
  payment_method,
  channel,
  order_lines
from by_channel
where order_lines > 0
