/*
macro: latest_rows(rows, time, keys...)
about: >-
  A table with the last of the rows for each value of the keys: by the column time, then by delivery. Rows
  with a null key are left out. Finding each last time first keeps the window small.
*/
(
  select *
  from (
    select
      *,
      row_number() over (partition by $keys order by _batch desc, _line desc) as recency
    from $rows as candidates
    join (
      select
        $keys,
        max($time) as $time
      from $rows as every_row
      group by $keys
    ) as last_times using ($keys, $time)
  ) as ranked
  where recency = 1
)
