-- One row per product name and channel, with its units.
-- It has the products that are among the first 20 in all channels or in one.
with products as (
  select
    coalesce(product_name, product_id, 'Unknown') as product,
    sum(branch_units) as "Branch",
    sum(online_units) as "Online",
    sum(b2b_units) as "B2B"
  from gold.product_sales
  group by product
),

leaders as (
  select *
  from products
  qualify row_number() over (order by "Branch" + "Online" + "B2B" desc) <= 20
    or row_number() over (order by "Branch" desc) <= 20
    or row_number() over (order by "Online" desc) <= 20
    or row_number() over (order by "B2B" desc) <= 20
),

by_channel as (
  unpivot leaders
  on "Branch", "Online", "B2B"
  into name channel value units
)

select
  product,
  channel,
  units
from by_channel
where units <> 0
