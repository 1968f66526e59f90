-- One row per stage of the last 12 runs, with how long it took. A run is named by its start.
select
  strftime(min(started_at) over (partition by run_id), '%-d %b %H:%M:%S') as run,
  stage,
  round(seconds, 1) as seconds
from audit.runs
qualify dense_rank() over (order by run_id desc) <= 12
order by run_id desc
