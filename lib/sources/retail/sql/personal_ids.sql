/*
name: staging.retail_personal_ids
grain: One row per sale whose customer's id is their mailbox, or looks like a phone number.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.retail_sales_transactions]
*/
select 'retail' as scope
from silver.retail_sales_transactions
-- Most ids are short numbers, and their addresses then need not be read.
where (length(customer_id) > 6 or try_cast(customer_id as int) is null)
  and (is_like_phone(customer_id) or is_own_detail(customer_id, email, cast(null as string)))
