/*
name: staging.currency_questions
grain: One row per file whose currency is only assumed.
into: staging.questions
*/
select
  assumed.source,
  file,
  'Which currency is this file in? It names none, so ' || currency || ' is assumed. Set ' || settings_to_name
    || ' to the right code.' as question,
  amount_at_stake,
  currency,
  assumed.source || '.currency' as setting
from staging.assumed_currencies as assumed
join bronze.deliveries using (delivery)
-- The files that were generated for a demo are in the default currencies. Any other file there is in doubt.
where not ($is_demo and matches(file, '^(retail/|invoices/logs_)(history(-\d+)?|hour-\d+)[/.]'))
