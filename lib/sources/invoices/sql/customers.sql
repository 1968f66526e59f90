/*
name: staging.invoices_customers
grain: One row per customer id in the logs.
into: staging.customers
update:
  method: by_key
  key: private_key_of(customer_id, 'invoices')
  follows: [silver.invoice_logs]
*/
select
  private_key_of(customer_id, 'invoices') as customer_key,
  'invoices' as source_system,
  customer_id
from silver.invoice_logs
where customer_id is not null
group by customer_id
