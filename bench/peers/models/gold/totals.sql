select count(*) as lines, sum(quantity) as units, sum(net_amount) as net_amount from {{ ref('fact_sales') }}
