-- One row per run and stage, the latest first.
select
  run_id,
  stage,
  status,
  round(seconds, 1) as seconds,
  rows_written,
  left(error, 300) as error
from audit.runs
order by started_at desc
