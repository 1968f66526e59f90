/*
macro: baseline_medians(counts, value)
about: >-
  A table with the exact median of a value for each product_key and date_key. Each row of the first argument
  stands for as many order lines as its column lines says.
*/
(
  select
    product_key,
    date_key,
    cast(
      min(amount) filter (where 2 * lines_so_far >= all_lines)
      + min(amount) filter (where 2 * lines_so_far > all_lines) as double
    ) / 2 as median
  from (
    select
      product_key,
      date_key,
      $value as amount,
      sum(lines) over (partition by product_key, date_key) as all_lines,
      sum(lines) over (partition by product_key, date_key order by $value) as lines_so_far
    from $counts
  ) as running
  group by product_key, date_key
)
