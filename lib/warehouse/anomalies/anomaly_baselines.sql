/*
grain: One row per product sold; with a trailing baseline, per product and day.
key: [product_key, date_key]
columns:
  product_key text: The product.
  date_key integer: The baseline's last day; 0 when it covers all time.
  lines bigint: The lines with a positive quantity that it covers.
  median_qty double: Their exact median.
  std_deviation double: >-
    Their sample standard deviation; with the method mad, their scaled median absolute deviation.
  threshold double: The median plus the factor times the deviation.
*/
with judged_days as (
  select distinct
    product_key,
    date_key,
    day
  from gold.quantity_counts
),

-- How many lines of each baseline have each quantity. All the statistics follow from this small table.
counts as (
  select
    product_key,
    date_key,
    quantity,
    lines
  from gold.quantity_counts
  where day is null
  union all
  select
    judged.product_key,
    judged.date_key,
    earlier.quantity,
    sum(earlier.lines) as lines
  from judged_days as judged
  join gold.quantity_counts as earlier
    on earlier.product_key = judged.product_key
    and earlier.day <= judged.day
    and earlier.day > plus_days(judged.day, 0 - $anomalies.baseline_days)
  group by judged.product_key, judged.date_key, earlier.quantity
),

-- Centring on the median keeps the sums small and whole, so they are exact and both engines agree.
centred as (
  select
    counts.*,
    median,
    quantity - median as gap
  from counts
  join baseline_medians(counts, quantity) as medians using (product_key, date_key)
),

spreads as (
  select
    product_key,
    date_key,
    median as median_qty,
    sum(lines) as lines,
    coalesce(sqrt(
      (sum(lines) * sum(lines * gap * gap) - sum(lines * gap) * sum(lines * gap))
      / nullif(cast(sum(lines) as double) * (sum(lines) - 1), 0)
    ), 0) as sample_deviation
  from centred
  group by product_key, date_key, median
),

-- The factor 1.4826 scales a median absolute deviation to the standard deviation of a normal distribution.
-- Where over half the lines are alike it is 0, and quantities are whole, so one unit is the least spread.
deviations as (
  select
    spreads.*,
    case
      when $anomalies.method = 'stddev' or sample_deviation = 0 then sample_deviation
      else case when gaps.median = 0 then 1 else gaps.median end * 1.4826
    end as std_deviation
  from spreads
  join baseline_medians(centred, abs(gap)) as gaps using (product_key, date_key)
)

select
  product_key,
  date_key,
  lines,
  median_qty,
  std_deviation,
  median_qty + $anomalies.factor * std_deviation as threshold
from deviations
