/** The demo shop's ERP. It numbers the products its own way, and has two under codes that Magento does not know. */
import type { DemoPart } from "../demo/mod.ts";

const STOCK_WEEKS = 9;

const SALES_ORDERS = `
  select
    n + 1 as order_id,
    'SO-' || (1001 + n) as order_reference,
    first_name || ' ' || last_name as customer_name,
    email as customer_email,
    happened_at as order_date,
    pick('odoo status', n, ['Done', 'Done', 'Done', 'Done', 'Done', 'Sale', 'Sale', 'Sent', 'Draft', 'Cancel'])
      as status,
    sum(quantity * trade_price) as total_amount
  from odoo_lines
  group by n, first_name, last_name, email, happened_at
  order by order_id`;

const SALES_ORDER_ITEMS = `
  select
    line + 1 as item_id,
    n + 1 as order_id,
    33 - product_id as product_id,
    quantity,
    trade_price as unit_price
  from odoo_lines
  order by item_id`;

const PRODUCTS = `
  select
    33 - product_id as product_id,
    product_name,
    if(product_id > 30, 'OLD-' || product_id, lower(sku)) as product_code,
    category,
    price as list_price,
    round(price * 0.55, 2) as standard_price,
    'Stockable' as product_type
  from products
  order by 1`;

const WAREHOUSES = `
  from (values (1, 'Seattle Depot'), (2, 'Nashville Depot')) as places(warehouse_id, warehouse_name)`;

/** Stock runs down week by week, and is refilled every sixth. */
const STOCK = `
  with records as (
    select
      *,
      2 * product_id + warehouse_id as stock_id,
      4.5 + chance('stock', stock_id) * 2 as weeks_of_supply
    from products, range(1, 3) as places(warehouse_id)
  )
  select
    stock_id,
    33 - product_id as product_id,
    warehouse_id,
    greatest(0, round(popularity * (1 - (week + product_id) % 6 / weeks_of_supply)))::int as quantity,
    demo_end() - to_days(7 * (${STOCK_WEEKS} - 1 - week::int)) - interval 6 hour as updated_at
  from records, range(${STOCK_WEEKS}) as weeks(week)
  order by week, stock_id`;

export const odooDemo: DemoPart = async (shop) => {
  const lines = shop.orderLines("odoo", 300, 1);
  await shop.run(`
    create table odoo_lines as
    select
      *,
      usual_units('odoo', line, price) as quantity,
      round(price * 0.85, 2) as trade_price
    from (${lines})`);
  await shop.writeTable("odoo", "sales_orders", SALES_ORDERS);
  await shop.writeTable("odoo", "sales_order_items", SALES_ORDER_ITEMS);
  if (shop.options.hour > 0) return;
  await shop.writeTable("odoo", "products", PRODUCTS);
  await shop.writeTable("odoo", "warehouse", WAREHOUSES);
  await shop.writeTable("odoo", "inventory_stock", STOCK);
};
