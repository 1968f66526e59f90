-- One row per source and currency: the way from its order lines in silver to its reported net sales.
select
  source_system as source,
  silver_lines as lines_loaded,
  left_out_lines as drafts_and_cancelled,
  gold_lines as lines_sold,
  currency,
  gold_net as net_sales,
  reporting_net,
  unconverted_lines as lines_without_rate
from gold.reconciliation
order by source, currency
