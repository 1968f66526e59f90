select ship_city, ship_state, channel, count(*) as lines, sum(quantity) as units, sum(net_amount) as revenue
from {{ ref('fact_sales') }} where ship_state is not null group by ship_city, ship_state, channel
