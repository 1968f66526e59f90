-- One row per product, for the $limit with the highest net sales in all time, and those of the 12 weeks up to
-- $last_sale. `number` is its number in control/product_days. Each also says how many products there are.
with totals as (
  select
    product_key,
    sum(net_sales) as net_sales,
    sum(units) as units,
    sum(returns) as returns,
    sum(costed_sales) as costed_sales,
    sum(margin) as margin
  from $product_sales
  group by product_key
),

numbered as (
  select
    *,
    row_number() over (order by product_key) as number
  from gold.dim_product
),

listed as (
  select
    *,
    count(*) over () as all_products
  from numbered
  left join totals using (product_key)
  where product_key <> 'unknown' or net_sales is not null
  order by net_sales desc nulls last, number
  limit $limit
),

weeks as (
  select
    product_key,
    (cast($last_sale as date) - date) // 7 as weeks_back,
    cast(sum(net_sales) as double) as net_sales
  from gold.daily_product_sales
  join gold.dim_date using (date_key)
  where date between cast($last_sale as date) - 83 and cast($last_sale as date)
  group by product_key, weeks_back
),

by_product as (
  select
    product_key,
    map(list(weeks_back), list(net_sales)) as sales_by_week
  from weeks
  group by product_key
)

select
  cast(number as text) as number,
  if(product_key = 'unknown', 'No product named', coalesce(product_name, product_id, product_key)) as product,
  coalesce(sku, product_id, '') as code,
  coalesce(category, '') as category,
  if(product_key = 'unknown', '', source_system) as source,
  net_sales,
  units,
  returns,
  costed_sales,
  margin,
  [coalesce(sales_by_week[back], 0) for back in range(11, -1, -1)] as weekly_sales,
  all_products
from listed
left join by_product using (product_key)
order by net_sales desc nulls last, listed.number
