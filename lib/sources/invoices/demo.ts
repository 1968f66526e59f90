/** The demo shop's wholesale desk in Britain: logs without prices, a monthly price list, and a few huge orders. */
import type { DemoPart } from "../demo/mod.ts";

/** The quantity of each planted outlier; every other line has at most 6. */
export const PLANTED_QUANTITY = 150;

/** Iceland is listed an hour after its first sales. */
const COUNTRIES = `
  from (
    values
      (1101, 'United Kingdom'), (1102, 'Ireland'), (1103, 'Norway'), (1104, 'Poland'), (2201, 'Canada'),
      (2202, 'Brazil'), (3301, 'Japan'), (3302, 'India'), (4401, 'Australia'), (5501, 'South Africa'),
      (6601, 'Iceland')
  ) as countries(country_id, country_name)
  where demo_hour() > 0 or country_name <> 'Iceland'
  order by country_id`;

/** A customer's country is drawn from these, so most are British. */
const USUAL_COUNTRIES =
  "[1101, 1101, 1101, 1101, 1101, 1101, 1102, 1102, 1103, 1104, 2201, 2201, 2202, 3301, 3302, 4401, 5501]";

/** Each product's price rises every nine months. */
const PRICE_LIST = `
  with monthly as (
    select *, (date_diff('month', demo_start(), month) + 1 + product_id % 9) // 9 as rises
    from products, range(date_trunc('month', demo_start()), demo_end(), interval 1 month) as months(month)
  )
  select
    sku as stock_code,
    product_name as description,
    month::date as price_date,
    (price * 0.6 * (1 + 0.04 * rises))::decimal(9, 2) as unit_price
  from monthly
  order by month, sku`;

const logOf = (lines: string): string => `
  select
    700000 + n as invoice_no,
    sku as stock_code,
    if(n % 200 = 150 and line = 3 * n, ${PLANTED_QUANTITY}, usual_units('invoice', line, price)) as quantity,
    case
      when n % 300 = 7 then 'pending'
      when chance('invoice date', n) < 0.2 then strftime(happened_at, '%d/%m/%Y %H:%M')
      else strftime(happened_at, '%Y-%m-%d %H:%M:%S')
    end as invoice_date,
    'T' || (1000 + person % 180) as customer_id,
    case
      when n % 250 = 99 then 6601
      else pick('invoice country', if(chance('invoice abroad', n) < 0.04, n, person % 180), ${USUAL_COUNTRIES})
    end as country_id,
    1 + person % 5 as region_id
  from (${lines})
  order by line`;

export const invoicesDemo: DemoPart = async (shop) => {
  await shop.writeCsv(`invoices/countries_${shop.delivery}.csv`, COUNTRIES);
  if (shop.options.hour === 0) await shop.writeCsv("invoices/products_history.csv", PRICE_LIST);
  await shop.writeCsv(`invoices/logs_${shop.delivery}.csv`, logOf(shop.orderLines("invoice", 900, 3)));
};
