/*
grain: One row per order line whose quantity is unusually large for its product.
key: [sale_key]
columns:
  sale_key text: The line, as in gold.fact_sales.
  source_system text: Its source.
  order_id text: Its order.
  date_key integer: Its day.
  product_key text: Its product.
  stock_code text: The product's SKU, or else its id.
  product_name text: The product's name.
  quantity bigint: The units ordered.
  median_qty double: The product's median quantity.
  std_deviation double: The deviation of its quantities.
  threshold double: "What the quantity exceeds: the baseline's threshold."
  z_score double: How many deviations the quantity is above the median, unrounded.
  alert_timestamp timestamp: When the line was loaded.
  status text: NEW until someone sets REVIEWED or RESOLVED.
  note text: What the reviewer wrote.
*/
with reviews as (
  select * from staging.latest_reviews
),

-- Once a quantity is resolved, orders of that product up to that size are no longer flagged.
accepted as (
  select
    product_key,
    max(quantity) as accepted_qty
  from reviews
  where status = 'RESOLVED'
  group by product_key
),

-- The margin keeps a quantity that is exactly on the threshold from being flagged for a rounding error.
unusual as (
  select distinct
    product_key,
    date_key as baseline_key,
    quantity,
    median_qty,
    std_deviation,
    threshold
  from gold.quantity_counts
  join gold.anomaly_baselines using (product_key, date_key)
  where std_deviation > 0 and quantity > threshold * (1 + 1e-13)
),

flagged as (
  select
    sales.*,
    median_qty,
    std_deviation,
    threshold
  from gold.fact_sales as sales
  join unusual
    on unusual.product_key = sales.product_key
    and unusual.quantity = sales.quantity
    and baseline_key = case when $anomalies.baseline_days is null then 0 else sales.date_key end
)

select
  flagged.sale_key,
  flagged.source_system,
  order_id,
  date_key,
  flagged.product_key,
  coalesce(products.sku, products.product_id) as stock_code,
  products.product_name,
  flagged.quantity,
  median_qty,
  std_deviation,
  threshold,
  (flagged.quantity - median_qty) / std_deviation as z_score,
  audits.loaded_at as alert_timestamp,
  coalesce(reviews.status, 'NEW') as status,
  reviews.note
from flagged
join gold.dim_product as products on products.product_key = flagged.product_key
join gold.dim_audit as audits on audits.audit_key = flagged.audit_key
left join reviews on reviews.sale_key = flagged.sale_key and reviews.quantity = flagged.quantity
left join accepted on accepted.product_key = flagged.product_key
where flagged.quantity > coalesce(accepted_qty, 0) or reviews.status <> 'NEW'
