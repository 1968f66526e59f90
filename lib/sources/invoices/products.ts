import { sql } from "../../engine/sql.ts";
import { money, text, timestamp } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id, quarantine, warn } from "../../model/contract/spec.ts";

/** Prices and quantities stay below this, so that their product is always an amount that can be stored. */
export const TOO_LARGE = 10_000_000;

export const products = contract({
  source: "invoices",
  dataset: "products",
  files: /product|price/i,
  name: "silver.invoice_products",
  grain: "One row per product and time for which a price was delivered.",
  key: ["stock_code", "price_date"],
  headerless: [["stock_code", "description", "unit_price", "price_date"]],
  dateOrder: "dmy",
  inputs: {
    stock_code: id("The product's code.", { required: true }),
    description: text("Its name."),
    unit_price: money("Its price from then on.", { required: true, headers: ["price"] }),
    price_date: timestamp("When that price comes into force, in UTC.", { required: true, headers: ["date"] }),
  },
  rules: {
    price_too_large: quarantine(sql`abs(unit_price) >= ${TOO_LARGE}`),
    price_not_positive: warn(sql`unit_price <= 0`),
  },
});
