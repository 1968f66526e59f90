/** The demo shop's American web store. Its customers shop elsewhere too. */
import type { DemoPart } from "../demo/mod.ts";

const CATEGORIES = "select category_id, category as category_name from magento_categories order by 1";

const PRODUCTS = `
  select
    product_id,
    sku,
    product_name as name,
    category_id,
    price,
    round(price * 0.55, 2) as cost,
    pick('brand', product_id, ['Northfold', 'Hearth & Pine', 'Tarn']) as brand,
    product_id <> 13 as is_active
  from products
  join magento_categories using (category)
  order by product_id`;

const CUSTOMERS = `
  select
    person + 1 as customer_id,
    email,
    first_name,
    last_name,
    city,
    state,
    'USA' as country
  from people
  where person in (select person from magento_orders)
  order by customer_id`;

/** One order in 160 has a total that disagrees with its lines. */
const ORDERS = `
  select
    n + 1 as order_id,
    'M-' || (100001 + n) as order_number,
    person + 1 as customer_id,
    happened_at as order_date,
    if(chance('magento cancelled', n) < 0.04, 'cancelled', 'delivered') as status,
    goods - discount + if(n % 160 = 80, 10, 0) as total_amount,
    discount as discount_amount,
    payment_method
  from magento_orders
  order by order_id`;

const ORDER_ITEMS = `
  select
    line + 1 as item_id,
    n + 1 as order_id,
    product_id,
    quantity,
    price as unit_price
  from magento_lines
  order by item_id`;

const PAYMENTS = `
  select
    n + 1 as payment_id,
    n + 1 as order_id,
    payment_method,
    goods - discount as amount,
    'completed' as payment_status
  from magento_orders
  order by payment_id`;

export const magentoDemo: DemoPart = async (shop) => {
  const lines = shop.orderLines("magento", 800, 3);
  await shop.run(`
    create table magento_lines as
    select *, usual_units('magento', line, price) as quantity
    from (${lines});

    create table magento_orders as
    select
      n,
      person,
      happened_at,
      sum(quantity * price) as goods,
      if(chance('magento discount', n) < 0.2, round(goods * 0.1, 2), 0) as discount,
      pick('magento payment', n, ['Credit Card', 'Credit Card', 'PayPal']) as payment_method
    from magento_lines
    group by n, person, happened_at;

    create table magento_categories as
    select row_number() over (order by category) as category_id, category
    from products
    group by category`);
  if (shop.options.hour === 0) {
    await shop.writeTable("magento", "categories", CATEGORIES);
    await shop.writeTable("magento", "products", PRODUCTS);
  }
  await shop.writeTable("magento", "customers", CUSTOMERS);
  await shop.writeTable("magento", "orders", ORDERS);
  await shop.writeTable("magento", "order_items", ORDER_ITEMS);
  await shop.writeTable("magento", "payments", PAYMENTS);
};
