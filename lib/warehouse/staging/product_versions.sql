/*
name: staging.product_versions
grain: One row per version of a product whose source dates its prices.
columns:
  like gold.dim_product_history: [product_key, product_name, unit_price, currency, valid_from, valid_to]
*/
