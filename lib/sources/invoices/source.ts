import { sql } from "../../engine/sql.ts";
import { asCountries, asCustomers, asProducts, asProductVersions, asSales, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { countries } from "./countries.ts";
import { logs } from "./logs.ts";
import { products, productVersions } from "./products.ts";
import { invoicesCurrency, invoicesSettings } from "./settings.ts";

const [customerKey, productKey] = [sql`key_of('invoices', customer_id)`, sql`key_of('invoices', stock_code)`];

/** Each line with the price in force at its time; a line without a readable date takes the first known one. */
const priced = sql`(
  select logs.*, versions.unit_price, times(versions.unit_price, logs.quantity) as amount, countries.country_name
  from ${logs} as logs
  join ${productVersions} as versions on versions.stock_code = logs.stock_code and case when logs.is_date_error then versions.is_first
    else logs.invoice_date >= versions.valid_from and (versions.valid_to is null or logs.invoice_date < versions.valid_to) end
  join ${countries} as countries on countries.country_id = logs.country_id)`;

const rows = asSales({
  sale_key: sql`key_of('invoices', invoice_no, stock_code, occurrence)`,
  source_system: "invoices",
  channel: "online",
  order_id: sql`invoice_no`,
  sold_at: sql`invoice_date`,
  customer_key: customerKey,
  product_key: productKey,
  country: sql`country_name`,
  gross_amount: sql`amount`,
  discount_amount: 0,
  net_amount: sql`amount`,
  delivery: sql`_delivery`,
  is_valid: sql`_warnings is null`,
  ...sameNamed("quantity unit_price currency is_date_error"),
}, sql`from ${priced} as priced`);

// The price is found another way here, so that a gap or an overlap between versions would show.
const inSilver = sql`
  select 'invoices', currency, true, quantity, times(max_by(unit_price, valid_from), quantity)
  from ${logs} as logs left join ${productVersions} as versions
    on versions.stock_code = logs.stock_code and (valid_from <= invoice_date or (is_date_error and is_first))
  group by invoice_no, logs.stock_code, occurrence, currency, quantity`;

const customers = asCustomers(
  { customer_key: customerKey, source_system: "invoices", ...sameNamed("customer_id") },
  sql`from (select distinct customer_id from ${logs} as logs where customer_id is not null) as customers`,
);

const product = { product_key: productKey, product_name: sql`description`, currency: invoicesCurrency };

/** Hourly invoice logs without prices, and the daily lists of products and countries that complete them. */
export const invoices = source({
  name: "invoices",
  contracts: [countries, products, logs],
  settings: invoicesSettings,
  sales: [{ rows, lines: logs, inSilver }],
  customers: [{ rows: customers, from: [logs], key: customerKey }],
  products: [asProducts(
    {
      ...product,
      source_system: "invoices",
      product_id: sql`stock_code`,
      sku: sql`stock_code`,
      current_price: sql`unit_price`,
    },
    sql`from ${productVersions} as versions where valid_to is null`,
  )],
  productVersions: [
    asProductVersions(
      { ...product, ...sameNamed("unit_price valid_from valid_to") },
      sql`from ${productVersions} as versions`,
    ),
  ],
  countries: [
    asCountries(
      { country: sql`country_name`, ...sameNamed("continent") },
      sql`from ${countries} as countries`,
    ),
  ],
  demo: async () => (await import("./demo.ts")).invoicesDemo,
});
