/*
name: staging.invoices_personal_ids
grain: One row per invoice line whose customer's id looks like a phone number.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.invoice_logs]
*/
select 'invoices' as scope
from silver.invoice_logs
where is_like_phone(customer_id)
