-- One row per source, with the time of its last delivery.
select
  source,
  strftime(max(loaded_at), '%Y-%m-%d %H:%M') as last_delivery,
  count(*) as files,
  sum(rows_loaded) as rows_loaded
from audit.ledger
where status in ('loaded', 'duplicate')
group by source
order by source
