{% set columns = [
  'transaction_date', 'transaction_id', 'customer_id', 'customer_fname', 'customer_lname', 'customer_email',
  'sales_agent_id', 'branch_id', 'product_id', 'product_name', 'product_category', 'offer_1', 'offer_2', 'offer_3',
  'offer_4', 'offer_5', 'units', 'unit_price', 'is_online', 'payment_method', 'shipping_address', 'extra',
] %}
select *
from read_csv(
  '{{ env_var("PEER_LANDING") }}/*/sales_transactions.csv',
  auto_detect = false, skip = 1, null_padding = true, filename = 'file',
  columns = { {% for name in columns %}'{{ name }}': 'varchar', {% endfor %} }
)
