/*
grain: One row per version of a product whose source dates its prices.
key: [product_sk]
columns:
  product_sk text: "Identifies the version: the product and its first moment."
  product_key text references gold.dim_product: The product.
  product_name text: Its name then.
  unit_price money: Its price then.
  currency text: The currency of that price.
  valid_from timestamp: The version's first moment, in UTC.
  valid_to timestamp: The next version's first moment; null for the current one.
  is_current boolean: Whether it is the product's last version.
checks:
  - claim: each version ends where the next begins
    no_rows: |
      select *
      from (
        select
          *,
          lead(valid_from) over (partition by product_key order by valid_from) as next_from
        from gold.dim_product_history
      ) as compared
      where valid_to is distinct from next_from
*/
select
  product_key || '@' || cast(valid_from as string) as product_sk,
  product_key,
  product_name,
  unit_price,
  currency,
  valid_from,
  valid_to,
  valid_to is null as is_current
from staging.product_versions
