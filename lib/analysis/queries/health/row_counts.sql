-- One row per dataset: the rows that were delivered, and what became of them.
select
  source,
  dataset,
  sum(rows_read) as delivered,
  sum(rows_duplicate) as duplicate,
  sum(rows_superseded) as superseded,
  sum(rows_quarantined) as held_back,
  sum(rows_loaded) as loaded
from audit.ledger
where rows_read > 0
group by source, dataset
order by source, dataset
