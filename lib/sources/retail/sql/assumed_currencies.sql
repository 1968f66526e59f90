/*
name: staging.retail_assumed_currencies
grain: One row per file of sales, while no setting names their currency.
into: staging.assumed_currencies
*/
select
  'retail' as source,
  _delivery as delivery,
  $currency as currency,
  sum(net_amount) as amount_at_stake,
  'currency, or retail.currency,' as settings_to_name
from silver.retail_sales_transactions
where $is_currency_assumed and $retail.currency is null
group by _delivery
