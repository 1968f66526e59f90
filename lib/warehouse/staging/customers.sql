/*
name: staging.customers
grain: One row per customer of a source.
columns:
  like gold.dim_customer: [customer_key, source_system, customer_id, first_name, last_name, email]
  country text: Their country, in any spelling.
  registered_at timestamp: When the source first knew them, in UTC.
  person_key text: Shared by the customers that the source knows to be one person; null if it does not say.
*/
