/*
name: staging.retail_sales
grain: One row per transaction.
into: staging.sales
update:
  method: by_row
  follows: [silver.retail_sales_transactions]
*/
select
  key_of('retail', transaction_id) as sale_key,
  'retail' as source_system,
  channel,
  transaction_id as order_id,
  true as is_only_line,
  sold_at,
  units as quantity,
  unit_price,
  gross_amount,
  gross_amount - net_amount as discount_amount,
  net_amount,
  coalesce($retail.currency, $currency) as currency,
  offer,
  payment_method,
  ship_city,
  ship_state,
  ship_postal_code,
  private_key_of(customer_id, 'retail') as customer_key,
  key_of('retail', product_id) as product_key,
  personal_key_of('retail', agent_id) as agent_key,
  key_of('retail', branch_id) as branch_key,
  _delivery as delivery,
  _warnings is null or _warnings = 'email_invalid' as is_valid,
  is_email_valid
from silver.retail_sales_transactions
