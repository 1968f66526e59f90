/*
name: staging.products
grain: One row per product of a source, as it is now.
columns:
  like gold.dim_product: all
*/
