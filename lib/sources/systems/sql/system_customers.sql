/*
macro: system_customers(system)
about: The columns of staging.customers, from a system's own table of customers.
*/
private_key_of(customer_id, $system) as customer_key,
$system as source_system,
customer_id,
first_name,
last_name,
email,
country,
created_at as registered_at
