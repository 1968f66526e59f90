/*
name: silver.invoice_product_versions
grain: One row per product and period in which its price and name did not change.
key: [stock_code, valid_from]
columns:
  stock_code text: The product's code.
  description text: Its name then.
  unit_price money: Its price then.
  valid_from timestamp: The period's first moment, in UTC.
  valid_to timestamp: The next period's first moment; null for the current one.
  is_first boolean: Whether this is the product's first known price.
*/
-- It is derived afresh from every price ever delivered, so their order of arrival cannot matter.
with compared as (
  select
    *,
    row_number() over history = 1 as is_first,
    lag(unit_price) over history as price_before,
    lag(description) over history as description_before
  from silver.invoice_products
  window history as (partition by stock_code order by price_date)
)

select
  stock_code,
  description,
  unit_price,
  price_date as valid_from,
  lead(price_date) over (partition by stock_code order by price_date) as valid_to,
  is_first
from compared
where is_first or unit_price <> price_before or description is distinct from description_before
