select product_id as product_key, max_by(product_name, sold_on) as product_name, max_by(category, sold_on) as category,
  max_by(unit_price, sold_on) as current_price
from {{ ref('sales') }} group by product_id
