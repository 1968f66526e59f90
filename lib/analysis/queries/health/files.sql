-- One row per delivered file. Refused files come first, and then the latest.
select
  file,
  status,
  source,
  strftime(loaded_at, '%Y-%m-%d %H:%M') as read_at,
  rows_read,
  rows_loaded,
  rows_quarantined as held_back,
  message
from audit.ledger
order by status = 'refused' desc, loaded_at desc, file
