select date_trunc('month', first_order_on) as cohort_month, date_trunc('month', sold_on) as month,
  count(distinct person_key) as active_persons, sum(net_amount) as revenue
from {{ ref('fact_sales') }} as sales
join {{ ref('dim_customer') }} as customers using (customer_key)
join {{ ref('person_value') }} as persons using (person_key)
group by 1, 2
