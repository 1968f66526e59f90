-- One row per product, offer, currency and channel, with how often the offer was redeemed.
-- It has the products that are among the first 20 in all channels or in one.
-- Products of one name count together.
with sales as (
  select
    coalesce(product_name, product_id) as name,
    offer,
    branch_lines,
    online_lines
  from gold.product_offer_sales
),

leaders as (
  select name
  from sales
  where name is not null
  group by name
  qualify row_number() over (order by sum(branch_lines) + sum(online_lines) desc, name) <= 20
    or row_number() over (order by sum(branch_lines) desc, name) <= 20
    or row_number() over (order by sum(online_lines) desc, name) <= 20
),

offers as (
  select
    name,
    'Offer ' || offer as offer,
    branch_lines as "Branch",
    online_lines as "Online"
  from sales
  join leaders using (name)
)

unpivot offers
on "Branch", "Online"
into name channel value redeemed
order by name, offer, channel, redeemed
