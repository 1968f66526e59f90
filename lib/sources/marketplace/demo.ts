/** The demo shop's marketplace: a dozen sellers who each list part of its range, and eight weeks of sales. */
import type { DemoPart } from "../demo/mod.ts";

const WEEKS = "range(1, 9) as weeks(week)";

/** Sellers type names and ids carelessly, and one listing in 41 has a negative price. */
const SELLER_CATALOG = `
  with listings as (
    select *, seller * 100 + product_id as n
    from products, range(1, 13) as sellers(seller)
  )
  select
    'S' || (100 + seller) as seller_id,
    if(chance('small id', n) < 0.1, lower(sku), sku) as item_id,
    pick('typed name', n, [product_name, product_name, lower(product_name), ' ' || upper(product_name)])
      as item_name,
    pick('typed category', n, [category, category, lower(category), upper(category)]) as category,
    (price * if(n % 41 = 0, -1, 0.9 + 0.2 * chance('listed price', n)))::decimal(9, 2) as marketplace_price,
    nullif(roll('listed stock', n, 60), 0) as stock_qty
  from listings
  where chance('listed', n) < 0.2 + seller / 30
  order by n`;

const COMPANY_SALES = `
  with weekly as (
    select *, week * 100 + product_id as n
    from products, ${WEEKS}
  )
  select
    sku as item_id,
    round(popularity * (0.2 + chance('own units', n)))::int as units_sold,
    units_sold * price as revenue,
    demo_end()::date - 7 * week::int as sale_date
  from weekly
  order by n`;

/** One row in 97 lacks its seller. */
const COMPETITOR_SALES = `
  with weekly as (
    select
      *,
      rival * 10000 + week * 100 + product_id as n,
      (price * (0.85 + 0.25 * chance('rival price', rival * 100 + product_id)))::decimal(9, 2) as rival_price
    from products, ${WEEKS}, range(1, 6) as rivals(rival)
    where chance('rival range', rival * 100 + product_id) < 0.4
  )
  select
    if(n % 97 = 0, null, 'C' || (200 + rival)) as seller_id,
    sku as item_id,
    round(popularity * (0.2 + chance('rival units', n)))::int as units_sold,
    units_sold * rival_price as revenue,
    rival_price as marketplace_price,
    demo_end()::date - 7 * week::int as sale_date
  from weekly
  order by n`;

export const marketplaceDemo: DemoPart = async (shop) => {
  if (shop.options.hour > 0) return;
  await shop.writeCsv("marketplace/seller_catalog.csv", SELLER_CATALOG);
  await shop.writeCsv("marketplace/company_sales.csv", COMPANY_SALES);
  await shop.writeCsv("marketplace/competitor_sales.csv", COMPETITOR_SALES);
};
