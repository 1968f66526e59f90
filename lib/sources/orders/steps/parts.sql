-- One row per file and thread, for the threads that several files have. It says whether the file restates the
-- thread, which replaces all its earlier rows, or adds to it.
with shared_threads as (
  select
    source_system,
    order_number,
    thread
  from $threaded
  where order_number is not null
  group by source_system, order_number, thread
  having min(file_batch) < max(file_batch)
),

lines as (
  select
    source_system,
    order_number,
    thread,
    file_batch,
    line_key,
    bool_or(is_valid) as is_valid,
    bool_or(_repeat) as is_repeat,
    max(side) as side,
    max(repeated_orders) as repeated_orders,
    min(order_day) as order_day,
    sum(value) as value,
    min(_origin_line) as first_line,
    max(_origin_line) as last_line,
    lag(file_batch) over (partition by source_system, order_number, thread, line_key order by file_batch)
      as last_seen_in
  from $threaded as threaded
  join shared_threads using (source_system, order_number, thread)
  where not _replaced
  group by source_system, order_number, thread, file_batch, line_key
),

files as (
  select
    source_system,
    order_number,
    thread,
    file_batch,
    bool_or(is_valid) as is_valid,
    bool_or(is_repeat) as is_repeat,
    max(side) as side,
    max(repeated_orders) as repeated_orders,
    min(order_day) as order_day,
    sum(value) as value,
    max(last_seen_in) filter (where is_valid) as shares_a_line_with,
    min(first_line) = min(file_first_line) as starts_file,
    max(last_line) = max(file_last_line) as ends_file
  from lines
  left join $file_edges as edges on edges._batch = lines.file_batch
  group by source_system, order_number, thread, file_batch
),

-- When both pages of an order come again, the second shares a line with the old one, and none with the first.
judged as (
  select
    *,
    side <> 'ignored' and is_valid and coalesce(
      repeated_orders = 'replace'
      or shares_a_line_with = lag(file_batch) over by_file
      or (shares_a_line_with is not null and lag(shares_a_line_with) over by_file is null),
      false
    ) as restates,
    (starts_file and lag(ends_file) over by_file) or (ends_file and lag(starts_file) over by_file)
      as is_page_break,
    lag(is_valid) over by_file as follows_valid_rows,
    order_day <> lag(order_day) over by_file and value <> lag(value) over by_file as looks_unrelated
  from files
  window by_file as (partition by source_system, order_number, thread order by file_batch)
),

restated as (
  select
    *,
    coalesce(max(case when restates then file_batch end) over whole_thread, 0) as restated_in,
    min(file_batch) over whole_thread as thread_batch
  from judged
  window whole_thread as (partition by source_system, order_number, thread)
)

select
  source_system,
  order_number,
  thread,
  file_batch,
  restated_in,
  thread_batch,
  case
    when side <> 'sale' or repeated_orders is not null or is_repeat then null
    when file_batch > restated_in and follows_valid_rows and not is_page_break then 'added_lines'
    when file_batch = restated_in and looks_unrelated then 'changed_date'
  end as order_doubt
from restated
