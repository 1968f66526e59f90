/*
name: staging.unconverted_notes
grain: One note per currency with sales that have no rate.
into: staging.notes
*/
select
  'No rate from ' || currency || ' to ' || $currency || ' for ' || sum(lines) || ' of the lines sold. '
    || 'Reports show them apart until reference/fx_rates.csv has one.' as note
from gold.daily_sales
where currency <> $currency
group by currency
