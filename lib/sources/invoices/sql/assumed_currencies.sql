/*
name: staging.invoices_assumed_currencies
grain: One row per log with lines whose currency nothing names.
into: staging.assumed_currencies
*/
with assumed as (
  select distinct
    _delivery as delivery,
    currency
  from silver.invoice_logs
  where is_currency_assumed
)

select
  'invoices' as source,
  delivery,
  currency,
  sum(abs(net_amount)) as amount_at_stake,
  'invoices.currency' as settings_to_name
from staging.invoices_sales as sales
join assumed using (delivery, currency)
group by delivery, currency
