-- One row per day, channel, source and product returned. A product's code tells it from another of its name.
-- The engine can skip the files without a return for each of these conditions, but not for their `or`.
with returned as (
  select *
  from gold.daily_product_sales
  where returned_units <> 0
  union all
  select *
  from gold.daily_product_sales
  where returns <> 0 and returned_units = 0
)

select
  date_key,
  channel,
  sales.source_system,
  case
    when product_key = 'unknown' then 'No product named'
    else concat_ws(' ', product_name, '(' || coalesce(sku, product_id) || ')')
  end as product,
  returns,
  returned_units
from returned as sales
join gold.dim_product using (product_key)
