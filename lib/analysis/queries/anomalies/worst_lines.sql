-- One row per flagged order line, for the $limit lines with the highest z-scores.
-- Finding the lowest of those scores first spares sorting the other columns of all lines.
with scores as (
  select z_score
  from gold.anomalies
  order by z_score desc
  limit $limit
),

worst as (
  select *
  from gold.anomalies
  where z_score >= (select min(z_score) from scores)
  order by z_score desc, sale_key
  limit $limit
)

select
  nullif(date, '1900-01-01') as date,
  order_id,
  concat_ws(' ', product_name, '(' || stock_code || ')') as product,
  quantity,
  round(threshold, 1) as threshold,
  round(z_score, 1) as z_score,
  status
from worst
join gold.dim_date using (date_key)
order by worst.z_score desc, sale_key
