/** The demo shop's wholesale desk in Britain: logs without prices, a monthly price list, and a few huge orders. */
import type { DemoPart } from "../demo/mod.ts";

/** The quantity of each planted outlier; every other line has at most 6. */
export const PLANTED_QUANTITY = 150;

const COUNTRIES =
  `(values (1101, 'United Kingdom'), (1102, 'Ireland'), (1103, 'Norway'), (1104, 'Poland'), (2201, 'Canada'),
  (2202, 'Brazil'), (3301, 'Japan'), (3302, 'India'), (4401, 'Australia'), (5501, 'South Africa'), (6601, 'Iceland'))
  as countries(country_id, country_name)`;

export const invoicesDemo: DemoPart = async (shop) => {
  const { hour } = shop.options;
  // Iceland is listed an hour after its first sales.
  await shop.writeCsv(
    `invoices/countries_${shop.delivery}.csv`,
    `from ${COUNTRIES} where ${hour} > 0 or country_id <> 6601 order by 1`,
  );
  if (hour === 0) {
    await shop.writeCsv(
      "invoices/products_history.csv",
      `select sku as stock_code, product_name as description, month::date as price_date,
        (price * 0.6 * (1 + 0.04 * ((date_diff('month', demo_start(), month) + 1 + product_id % 9) // 9)))::decimal(9, 2) as unit_price
      from products, range(date_trunc('month', demo_start()), demo_end(), interval 1 month) as months(month) order by month, sku`,
    );
  }
  await shop.writeCsv(
    `invoices/logs_${shop.delivery}.csv`,
    `select 700000 + n as invoice_no, sku as stock_code,
      if(n % 200 = 150 and line = 3 * n, ${PLANTED_QUANTITY}, usual_units('invoice', line, price)) as quantity,
      case when n % 300 = 7 then 'pending'
        when chance('invoice date', n) < 0.2 then strftime(happened_at, '%d/%m/%Y %H:%M')
        else strftime(happened_at, '%Y-%m-%d %H:%M:%S') end as invoice_date,
      'T' || (1000 + person % 180) as customer_id,
      if(n % 250 = 99, 6601, pick('invoice country', if(chance('invoice abroad', n) < 0.04, n, person % 180),
        [1101, 1101, 1101, 1101, 1101, 1101, 1102, 1102, 1103, 1104, 2201, 2201, 2202, 3301, 3302, 4401, 5501])) as country_id,
      1 + person % 5 as region_id
    from (${shop.orderLines("invoice", 900, 3)}) order by line`,
  );
};
