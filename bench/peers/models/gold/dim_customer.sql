select customer_id as customer_key, first_name, last_name, email, coalesce(md5(lower(email)), customer_id) as person_key
from (
  select customer_id, first_name, last_name, email,
    row_number() over (partition by customer_id order by sold_on desc, position desc) as newness
  from {{ ref('sales') }}
) as ranked
where newness = 1
