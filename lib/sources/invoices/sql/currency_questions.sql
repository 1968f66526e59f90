/*
name: staging.invoices_currency_questions
grain: One row per log with lines whose currency nothing names.
into: staging.questions
*/
with assumed as (
  select distinct
    _delivery as delivery,
    currency
  from silver.invoice_logs
  where is_currency_assumed
),

amounts as (
  select
    delivery,
    currency,
    sum(abs(net_amount)) as amount_at_stake
  from staging.invoices_sales as sales
  join assumed using (delivery, currency)
  group by delivery, currency
)

select
  'invoices' as source,
  file,
  'Which currency is this file in? It names none, so ' || currency || ' is assumed. '
    || 'Set invoices.currency to the right code.' as question,
  amount_at_stake,
  currency,
  'invoices.currency' as setting
from amounts
join bronze.deliveries using (delivery)
