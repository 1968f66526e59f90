select totals.*, first_name, last_name
from (
  select customer_key, offer, channel, count(*) as lines, sum(quantity) as units, sum(net_amount) as revenue
  from {{ ref('fact_sales') }} where offer is not null group by customer_key, offer, channel
) as totals
join {{ ref('dim_customer') }} as details using (customer_key)
