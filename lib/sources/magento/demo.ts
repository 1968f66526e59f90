/** The demo shop's American web store. Its customers shop elsewhere too. */
import type { DemoPart } from "../demo/mod.ts";

export const magentoDemo: DemoPart = async (shop) => {
  const write = (table: string, query: string): Promise<void> =>
    shop.writeCsv(`magento/${table}/${shop.delivery}.csv`, query);
  await shop.run(`
    create table magento_lines as
    select *, usual_units('magento', line, price) as quantity from (${shop.orderLines("magento", 800, 3)});
    create table magento_orders as
    select n, person, happened_at, sum(quantity * price) as goods, if(chance('magento discount', n) < 0.2, round(goods * 0.1, 2), 0) as discount,
      pick('magento payment', n, ['Credit Card', 'Credit Card', 'PayPal']) as payment_method
    from magento_lines group by n, person, happened_at;
    create table magento_categories as select row_number() over (order by category) as category_id, category from products group by category`);
  if (shop.options.hour === 0) {
    await write(
      "categories",
      "select category_id, category as category_name from magento_categories order by 1",
    );
    await write(
      "products",
      `select product_id, sku, product_name as name, category_id, price, round(price * 0.55, 2) as cost,
        pick('brand', product_id, ['Northfold', 'Hearth & Pine', 'Tarn']) as brand, product_id <> 13 as is_active
      from products join magento_categories using (category) order by 1`,
    );
  }
  await write(
    "customers",
    `select person + 1 as customer_id, email, first_name, last_name, city, state, 'USA' as country
    from people where person in (select person from magento_orders) order by 1`,
  );
  await write(
    "orders",
    `select n + 1 as order_id, 'M-' || (100001 + n) as order_number, person + 1 as customer_id, happened_at as order_date,
      if(chance('magento cancelled', n) < 0.04, 'cancelled', 'delivered') as status,
      goods - discount + if(n % 160 = 80, 10, 0) as total_amount, discount as discount_amount, payment_method
    from magento_orders order by 1`,
  );
  await write(
    "order_items",
    "select line + 1 as item_id, n + 1 as order_id, product_id, quantity, price as unit_price from magento_lines order by 1",
  );
  await write(
    "payments",
    `select n + 1 as payment_id, n + 1 as order_id, payment_method, goods - discount as amount, 'completed' as payment_status
    from magento_orders order by 1`,
  );
};
