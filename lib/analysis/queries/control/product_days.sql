-- One row per day, channel, source and product.
-- A number stands for the product, as it takes less room than a key.
with numbered as (
  select
    product_key,
    row_number() over (order by product_key) as number
  from gold.dim_product
)

select *
from $product_sales
join numbered using (product_key)
