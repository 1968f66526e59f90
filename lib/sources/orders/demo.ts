/** The demo shop's web store for Europe: an order export as a shop system would save it. */
import { listOf } from "../demo/random.ts";
import type { DemoPart } from "../demo/mod.ts";

const COUNTRIES = listOf(`
  Germany, Germany, Deutschland, DE, France, France, Netherlands, Holland, Spain, Italy, Ireland, Austria, Sweden, UK, United Kingdom`);

/** Orders under 50 pay for shipping, and tax is a fifth of the goods. A return gets its tax back. */
const ORDERS = `
  select
    n,
    sum(direction * (units * price - discount)) as goods,
    if(goods > 0 and goods < 50, 4.95, 0) as shipping,
    round(goods * 0.2, 2) as tax,
    bool_or(is_garbled) as has_garbled_line
  from web_lines
  group by n`;

/** An order with a garbled line states no total, since its other lines could not add up to one. */
const EXPORT = `
  select
    'W' || (500000 + n) as "Order Number",
    strftime(happened_at, '%-d %b %Y %H:%M') as "Order Date",
    sku as "SKU",
    product_name as "Product Name",
    category as "Category",
    if(is_garbled, 'n/a', (direction * units)::text) as "Qty",
    price as "Unit Price",
    discount as "Discount",
    shipping as "Order Shipping",
    tax as "Order Tax",
    if(has_garbled_line, null, goods + shipping + tax) as "Order Total",
    if(country in ('UK', 'United Kingdom'), 'GBP', 'EUR') as "Currency",
    first_name || ' ' || last_name as "Customer Name",
    email as "E-mail",
    country as "Country",
    if(chance('web cancelled', n) < 0.03, 'Cancelled', 'Completed') as "Status",
    pick('web payment', n, ['Credit Card', 'PayPal', 'Bank Transfer']) as "Payment Method"
  from web_lines
  join (${ORDERS}) using (n)
  order by line`;

export const ordersDemo: DemoPart = async (shop) => {
  const lines = shop.orderLines("web", 700, 3);
  await shop.run(`
    create table web_lines as
    select
      *,
      pick('web country', if(chance('web abroad', n) < 0.03, n, person), ${COUNTRIES}) as country,
      if(chance('web return', n) < 0.03, -1, 1) as direction,
      usual_units('web', line, price) as units,
      if(chance('web discount', n) < 0.15, round(price * 0.1, 2), 0) as discount,
      chance('web fault', line) < 0.004 as is_garbled
    from (${lines})`);
  await shop.writeCsv(`orders/webshop/${shop.delivery}.csv`, EXPORT);
};
