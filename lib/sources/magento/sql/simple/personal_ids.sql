/*
name: staging.magento_personal_ids
grain: One row per customer whose id is their mailbox or their phone number.
into: staging.personal_ids
update:
  method: by_row
  follows: [silver.magento_customers]
*/
select 'magento' as scope
from silver.magento_customers
where is_own_detail(customer_id, email, phone)
