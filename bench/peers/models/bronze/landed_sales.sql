select *
from read_csv(
  '{{ env_var("PEER_LANDING") }}/*/sales_transactions.csv',
  auto_detect = false, skip = 1, null_padding = true, filename = 'file',
  columns = {
    transaction_date: 'varchar', transaction_id: 'varchar', customer_id: 'varchar', customer_fname: 'varchar',
    customer_lname: 'varchar', customer_email: 'varchar', sales_agent_id: 'varchar', branch_id: 'varchar',
    product_id: 'varchar', product_name: 'varchar', product_category: 'varchar', offer_1: 'varchar',
    offer_2: 'varchar', offer_3: 'varchar', offer_4: 'varchar', offer_5: 'varchar', units: 'varchar',
    unit_price: 'varchar', is_online: 'varchar', payment_method: 'varchar', shipping_address: 'varchar',
    extra: 'varchar'
  }
)
