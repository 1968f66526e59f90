/*
name: silver.odoo_inventory_stock
grain: One row per stock_id of the table inventory_stock, as it is now.
key: [stock_id]
columns:
  like silver.odoo_stock_levels: [
    stock_id, product_id, warehouse_id, quantity, reserved_quantity, available_quantity, stock_day
    ]
*/
select
  stock_id,
  product_id,
  warehouse_id,
  quantity,
  reserved_quantity,
  available_quantity,
  stock_day
from silver.odoo_stock_levels
where next_day is null and not is_deleted
