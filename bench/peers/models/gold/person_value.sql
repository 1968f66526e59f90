select *, ntile(5) over (order by last_order_on) as recency_score, ntile(5) over (order by orders) as frequency_score,
  ntile(5) over (order by revenue) as value_score
from (
  select person_key, min(sold_on) as first_order_on, max(sold_on) as last_order_on, count(*) as orders, sum(net_amount) as revenue
  from {{ ref('fact_sales') }} as sales join {{ ref('dim_customer') }} as customers using (customer_key) group by person_key
) as persons
