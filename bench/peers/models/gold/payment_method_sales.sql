select payment_method, channel, count(*) as lines, sum(quantity) as units, sum(net_amount) as revenue
from {{ ref('fact_sales') }} group by payment_method, channel
