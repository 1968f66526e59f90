select transaction_id as sale_key, channel, sold_on, year(sold_on) * 10000 + month(sold_on) * 100 + day(sold_on) as date_key,
  customer_id as customer_key, product_id as product_key,
  coalesce(agent_id, 'unknown') as agent_key, coalesce(branch_id, 'unknown') as branch_key,
  quantity, unit_price, gross_amount, gross_amount - net_amount as discount_amount, net_amount,
  offer, payment_method, ship_city, ship_state, ship_postal_code, file
from {{ ref('sales') }}
