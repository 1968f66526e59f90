import { sql } from "../../engine/sql.ts";
import { bigint, flag, integer, text, timestamp } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id, occurrence, quarantine, wait, waitFor, warn } from "../../model/contract/spec.ts";
import { currencyOr, currencyRule } from "../currency.ts";
import { unlessNobody } from "../guests.ts";
import { countries } from "./countries.ts";
import { products, TOO_LARGE } from "./products.ts";
import { invoicesCurrency, isInvoicesCurrencyAssumed } from "./settings.ts";

const FIRST_FIVE = ["invoice_no", "stock_code", "quantity", "invoice_date", "customer_id"];

const firstPriced =
  sql`(select min(price_date) from ${products} as products where products.stock_code = delivered.stock_code)`;

export const logs = contract({
  source: "invoices",
  dataset: "logs",
  files: /(^|[^a-z])logs?([^a-z]|$)/i,
  name: "silver.invoice_logs",
  grain: "One row per invoice line, as last delivered.",
  key: ["invoice_no", "stock_code", "occurrence"],
  group: ["invoice_no"],
  headerless: [[...FIRST_FIVE, "country_id"], [...FIRST_FIVE, "country_id", "region_id"]],
  dateOrder: "dmy",
  inputs: {
    invoice_no: id("The invoice's number.", { required: true }),
    stock_code: id("The product's code.", { required: true }),
    quantity: bigint("Units; negative for a return.", { required: true }),
    invoice_date: timestamp("When it was sold, in UTC; 1900-01-01 if that cannot be read.", {
      required: "header",
      lenient: true,
    }),
    customer_id: id("The customer's id."),
    country_id: id("Their country's number.", { required: true }),
    region_id: id("Their region's number in that country."),
    currency: text("The currency of the price."),
  },
  derived: [{
    customer_id: text("The customer's id, unless it is a guest's.", { as: unlessNobody("customer_id") }),
    occurrence: integer("Which line of this invoice and product it is in its file.", {
      as: occurrence("invoice_no", "stock_code"),
    }),
    is_date_error: flag("Whether the date was blank or unreadable.", { as: sql`invoice_date is null` }),
    invoice_date: timestamp("When it was sold, in UTC; 1900-01-01 if that cannot be read.", {
      as: sql`coalesce(invoice_date, cast('1900-01-01' as timestamp))`,
    }),
    // Without a header, country and region are one field: 1101-3.
    country_id: text("Their country's number.", { as: sql`regex_replace(country_id, '^(\d+)-\d*$', '\1')` }),
    region_id: text("Their region's number in that country.", {
      as: sql`coalesce(region_id, nullif(regexp_extract(country_id, '^\d+-(\d+)$', 1), ''))`,
    }),
    currency: text("The currency of the price.", { as: currencyOr(invoicesCurrency) }),
    is_currency_assumed: flag("Whether neither the line nor a setting names that currency.", {
      as: sql`currency is null and ${isInvoicesCurrencyAssumed}`,
    }),
  }],
  rules: {
    ...currencyRule,
    quantity_too_large: quarantine(sql`abs(quantity) >= ${TOO_LARGE}`),
    unknown_country: waitFor("country_id", countries),
    no_price_yet: wait(sql`stock_code is not null and not coalesce(
      ${firstPriced} <= case when is_date_error then cast('9999-12-31' as timestamp) else invoice_date end, false)`),
    missing_invoice_date: warn(sql`_text_invoice_date is null`),
    missing_customer_id: warn(sql`_text_customer_id is null`),
  },
});
