/*
macro: keyed_products(system, products)
about: >-
  A table with one system's product for each product_key. Should the system have several, an active one goes
  first, and then the lowest id.
*/
(
  select *
  from (
    select
      *,
      row_number() over (
        partition by product_key order by is_active desc nulls last, length(product_id), product_id
      ) as preference
    from silver.product_keys
    left join $products as products using (product_id)
    where source_system = $system
  ) as ranked
  where preference = 1
)
