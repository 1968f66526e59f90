-- Each row with the key of which it is a version, and the batch that last restated its thread.
with repeated_keys as (
  select quick_hash(source_system, order_number, line_key, _origin) as key_hash
  from $threaded
  group by quick_hash(source_system, order_number, line_key, _origin)
  having count(*) > 1
),

-- Few orders have a product twice in one file, and only those rows need sorting.
repeated_lines as (
  select
    _batch,
    _line,
    row_number() over (
      partition by source_system, order_number, thread, line_key, _origin, _replaced
      order by _origin_line, _batch, _line
    ) as line_place
  from $threaded
  where quick_hash(source_system, order_number, line_key, _origin) in (select key_hash from repeated_keys)
)

select
  threaded.*,
  coalesce(line_place, 1) as line_place,
  coalesce(restated_in, 0) as _restated_in,
  restated_in is not null or not is_valid as _is_contested,
  -- The file that brings a record changes, and the numbers of its rows must not.
  case when order_key is null then coalesce(thread_batch, file_batch) else 0 end as thread_batch,
  order_doubt
from $threaded as threaded
left join repeated_lines using (_batch, _line)
left join $parts as parts using (source_system, order_number, thread, file_batch)
