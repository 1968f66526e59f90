/** The demo shop's marketplace: a dozen sellers who each list part of its range, and eight weeks of sales. */
import type { DemoPart } from "../demo/mod.ts";

const WEEKS = "range(1, 9) as weeks(week)";

export const marketplaceDemo: DemoPart = async (shop) => {
  if (shop.options.hour > 0) return;
  await shop.writeCsv(
    "marketplace/seller_catalog.csv",
    `select 'S' || (100 + seller) as seller_id, if(chance('small id', n) < 0.1, lower(sku), sku) as item_id,
      pick('typed name', n, [product_name, product_name, lower(product_name), ' ' || upper(product_name)]) as item_name,
      pick('typed category', n, [category, category, lower(category), upper(category)]) as category,
      (price * if(n % 41 = 0, -1, 0.9 + 0.2 * chance('listed price', n)))::decimal(9, 2) as marketplace_price,
      nullif(roll('listed stock', n, 60), 0) as stock_qty
    from (select *, seller * 100 + product_id as n from products, range(1, 13) as sellers(seller))
    where chance('listed', n) < 0.2 + seller / 30 order by n`,
  );
  const units = (topic: string): string => `round(popularity * (0.2 + chance('${topic}', n)))::int`;
  await shop.writeCsv(
    "marketplace/company_sales.csv",
    `select sku as item_id, ${
      units("own units")
    } as units_sold, units_sold * price as revenue, demo_end()::date - 7 * week::int as sale_date
    from (select *, week * 100 + product_id as n from products, ${WEEKS}) order by n`,
  );
  await shop.writeCsv(
    "marketplace/competitor_sales.csv",
    `select if(n % 97 = 0, null, 'C' || (200 + rival)) as seller_id, sku as item_id, ${
      units("rival units")
    } as units_sold,
      units_sold * asked as revenue, asked as marketplace_price, demo_end()::date - 7 * week::int as sale_date
    from (
      select *, rival * 10000 + week * 100 + product_id as n,
        (price * (0.85 + 0.25 * chance('rival price', rival * 100 + product_id)))::decimal(9, 2) as asked
      from products, ${WEEKS}, range(1, 6) as rivals(rival) where chance('rival range', rival * 100 + product_id) < 0.4
    ) order by n`,
  );
};
