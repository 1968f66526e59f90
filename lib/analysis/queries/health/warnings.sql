-- One row per dataset and warning, the commonest first.
select
  source,
  dataset,
  warning,
  row_count as rows,
  table_name as marked_in
from audit.warnings
order by rows desc, source, dataset, warning
