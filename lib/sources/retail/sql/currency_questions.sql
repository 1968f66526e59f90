/*
name: staging.retail_currency_questions
grain: One row per file of sales, while no setting names their currency.
into: staging.questions
*/
with amounts as (
  select
    _delivery as delivery,
    sum(net_amount) as amount_at_stake
  from silver.retail_sales_transactions
  where $is_currency_assumed and $retail.currency is null
  group by _delivery
)

select
  'retail' as source,
  file,
  'Which currency is this file in? It names none, so ' || $currency || ' is assumed. '
    || 'Set currency, or retail.currency, to the right code.' as question,
  amount_at_stake,
  $currency as currency,
  'retail.currency' as setting
from amounts
join bronze.deliveries using (delivery)
