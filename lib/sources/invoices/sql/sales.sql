/*
name: staging.invoices_sales
grain: >-
  One row per invoice line, with the price in force at its time. A line without a readable date takes the
  first known price.
into: staging.sales
update:
  method: by_row
  follows: [silver.invoice_logs]
*/
select
  key_of('invoices', invoice_no, logs.stock_code, occurrence) as sale_key,
  'invoices' as source_system,
  'online' as channel,
  invoice_no as order_id,
  invoice_date as sold_at,
  quantity,
  unit_price,
  times(unit_price, quantity) as gross_amount,
  0 as discount_amount,
  times(unit_price, quantity) as net_amount,
  currency,
  country_name as country,
  private_key_of(customer_id, 'invoices') as customer_key,
  key_of('invoices', logs.stock_code) as product_key,
  is_date_error,
  logs._delivery as delivery,
  logs._warnings is null as is_valid
from silver.invoice_logs as logs
join silver.invoice_product_versions as versions
  on versions.stock_code = logs.stock_code
  and case
    when is_date_error then is_first
    else invoice_date >= valid_from and (valid_to is null or invoice_date < valid_to)
  end
join silver.invoice_countries using (country_id)
