import { sql } from "../../engine/sql.ts";
import { flag, money, text, timestamp } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id, quarantine, warn } from "../../model/contract/spec.ts";
import { model } from "../../model/model.ts";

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

// It is derived afresh from every price ever delivered, so their order of arrival cannot matter.
export const productVersions = model({
  name: "silver.invoice_product_versions",
  grain: "One row per product and period in which its price and name did not change.",
  key: ["stock_code", "valid_from"],
  columns: {
    stock_code: text("The product's code."),
    description: text("Its name then."),
    unit_price: money("Its price then."),
    valid_from: timestamp("The period's first moment, in UTC."),
    valid_to: timestamp("The next period's first moment; null for the current one."),
    is_first: flag("Whether this is the product's first known price."),
  },
  query: sql`
    with compared as (
      select *, row_number() over history = 1 as is_first,
        lag(unit_price) over history as price_before, lag(description) over history as description_before
      from ${products} as products window history as (partition by stock_code order by price_date)
    )
    select stock_code, description, unit_price, is_first, price_date as valid_from,
      lead(price_date) over (partition by stock_code order by price_date) as valid_to
    from compared where is_first or unit_price <> price_before or description is distinct from description_before`,
});
