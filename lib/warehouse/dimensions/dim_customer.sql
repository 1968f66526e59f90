/*
grain: One row per customer of a source. Two customers with one name are two rows.
key: [customer_key]
columns:
  customer_key text: >-
    Identifies the customer: their source and their id there, or its hash if that id is an e-mail address, a
    user name, a phone number or a street.
  source_system text: The source, or the feed, that knows them.
  customer_id text: Their id in that source.
  first_name text: As last delivered.
  last_name text: As last delivered.
  email text: As last delivered, without junk after its ending.
  country text: Their country's common name, if the source keeps one for them.
  registration_date date: The local day on which the source first knew them, if it says.
  segment text: "By their orders: No orders, One-time, Repeat (2 to 4) or Loyal (5 or more)."
  person_key text: >-
    Shared by the customers that have the same valid e-mail address, in any case, unless it is a placeholder
    or many buyers have it.
update:
  method: by_key
  key: customer_key
  follows: [staging.customers, gold.customer_orders]
  looks_up:
    gold.country_names:
      equal: { spelling: country }
    silver.shared_emails:
      equal: { shared_email: lower(email) }
*/
select
  customer_key,
  source_system,
  customer_id,
  first_name,
  last_name,
  email,
  countries.country_name as country,
  local_day(registered_at) as registration_date,
  case
    when orders >= 5 then 'Loyal'
    when orders >= 2 then 'Repeat'
    when orders = 1 then 'One-time'
    else 'No orders'
  end as segment,
  case
    when is_email(email) and not is_placeholder_email(email) and shared_email is null then md5(lower(email))
    else coalesce(person_key, customer_key)
  end as person_key
from staging.customers
left join silver.shared_emails on shared_email = lower(email)
left join gold.customer_orders using (customer_key)
left join gold.country_names as countries on countries.spelling = customers.country
union all
values ('unknown', 'unknown', null, null, null, null, null, null, 'Unknown', 'unknown')
