/** The demo shop's web store for Europe: an order export as a shop system would save it. */
import { listOf } from "../demo/random.ts";
import type { DemoPart } from "../demo/mod.ts";

const COUNTRIES = listOf(`
  Germany, Germany, Deutschland, DE, France, France, Netherlands, Holland, Spain, Italy, Ireland, Austria, Sweden, UK, United Kingdom`);

export const ordersDemo: DemoPart = async (shop) => {
  const lines = shop.orderLines("web", 700, 3);
  await shop.writeCsv(
    `orders/webshop/${shop.delivery}.csv`,
    `select 'W' || (500000 + n) as "Order Number", strftime(happened_at, '%-d %b %Y %H:%M') as "Order Date",
      sku as "SKU", product_name as "Product Name", category as "Category",
      case when chance('web fault', line) < 0.004 then 'n/a'
        else (if(chance('web return', n) < 0.03, -1, 1) * usual_units('web', line, price))::text end as "Qty",
      price as "Unit Price", if(chance('web discount', n) < 0.15, round(price * 0.1, 2), 0) as "Discount",
      if(country in ('UK', 'United Kingdom'), 'GBP', 'EUR') as "Currency",
      first_name || ' ' || last_name as "Customer Name", email as "E-mail", country as "Country",
      if(chance('web cancelled', n) < 0.03, 'Cancelled', 'Completed') as "Status",
      pick('web payment', n, ['Credit Card', 'PayPal', 'Bank Transfer']) as "Payment Method"
    from (
      select *, pick('web country', if(chance('web abroad', n) < 0.03, n, person), ${COUNTRIES}) as country
      from (${lines})
    ) order by line`,
  );
};
