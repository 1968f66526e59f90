-- One row per person, for the $limit with the highest net sales. Each also says how many persons there are.
select
  person_name as person,
  reporting_amount as net_sales,
  orders,
  last_order_on as last_order,
  count(*) over () as all_persons
from gold.person_value
order by reporting_amount desc nulls last
limit $limit
