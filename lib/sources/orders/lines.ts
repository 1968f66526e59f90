import { join, name, type Sql, sql } from "../../engine/sql.ts";
import { CURRENCY_CODES } from "../../ingest/numbers.ts";
import { flag, integer, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { type DerivedColumn, occurrence, quarantine, warn } from "../../model/contract/spec.ts";
import { currencyOr, currencyRule } from "../currency.ts";
import { cleanEmail, isEmail } from "../email.ts";
import { AMOUNTS, ORDER } from "./amounts.ts";
import { ORDER_INPUTS, SHOPIFY } from "./inputs.ts";
import { feedCurrency } from "./settings.ts";

/** What Shopify writes on an order's first line only. */
const SHOPIFY_ORDER_FIELDS = [
  "sold_at",
  "currency",
  "order_status",
  "payment_method",
  "customer_name",
  "email",
  "country",
  "ship_city",
  "ship_state",
  "ship_postal_code",
  "cancelled_at",
  "shopify_subtotal",
  "shopify_shipping",
  "shopify_billing_country",
];

const isShopify = sql`_variant = ${SHOPIFY.name}`;

function firstOfOrder(column: string): Sql {
  const value = name(column);
  return sql`min_by(${value}, case when ${value} is not null then _origin_line end) over (${ORDER})`;
}

const carried = SHOPIFY_ORDER_FIELDS.map((column): [string, DerivedColumn] => {
  const value = name(column);
  const first = firstOfOrder(column);
  const as = sql`coalesce(${value}, case when ${isShopify} then ${first} end)`;
  return [column, { ...ORDER_INPUTS[column], as }];
});

const garbled = join(
  ["order_discount", "shopify_subtotal"].map((column) => {
    const value = name(column);
    const delivered = name(`_text_${column}`);
    return sql`(${value} is null and ${delivered} is not null)`;
  }),
  " or ",
);
const amountText = sql`coalesce(_text_unit_price, _text_line_total)`;

export const orderLines = contract({
  source: "orders",
  dataset: "orders",
  files: /./,
  name: "silver.order_lines",
  grain: "One row per order line of a feed, as last exported. Cancelled orders are here too.",
  key: ["source_system", "order_id", "product_id", "occurrence"],
  group: ["source_system", "order_id"],
  inputs: ORDER_INPUTS,
  needsOneOf: [["unit_price", "line_total"], ["sku", "product_name"]],
  variants: [SHOPIFY],
  derived: [
    {
      is_order_garbled: flag("Whether what the order's lines share could not be read.", {
        hidden: true,
        as: sql`bool_or(${garbled} or (${isShopify} and _problem is not null)) over (${ORDER})`,
      }),
      ...Object.fromEntries(carried),
      order_discount: { ...ORDER_INPUTS.order_discount, as: firstOfOrder("order_discount") },
      source_system: text("The feed.", { as: sql`_feed` }),
      product_id: text("The SKU, or else the name.", { as: sql`coalesce(sku, _text_sku, product_name)` }),
    },
    {
      occurrence: integer("Which line of this order and product it is in its file.", {
        as: occurrence("order_id", "product_id"),
      }),
      is_sale: flag("False for a draft, and for a cancelled, voided, failed or expired order.", {
        as: sql`cancelled_at is null and
          not matches(lower(coalesce(order_status, '')), '^(wc-)?(cancell?ed|void|voided|draft|failed|expired)$')`,
      }),
      currency: text("The currency of the amounts.", { as: currencyOr(feedCurrency) }),
      country: text("Their country, as delivered.", { as: sql`coalesce(country, shopify_billing_country)` }),
      email: text("Their e-mail address, without junk after its ending.", { as: cleanEmail(name("email")) }),
      // Shopify puts an apostrophe before a code that starts with 0, for spreadsheets.
      ship_postal_code: text("The postal code.", { as: sql`regex_replace(ship_postal_code, '^''', '')` }),
    },
    {
      is_email_valid: flag("Whether the address is well formed; null if there is none.", {
        as: isEmail(name("email")),
      }),
      customer_id: {
        ...ORDER_INPUTS.customer_id,
        as: sql`coalesce(customer_id, lower(email), customer_name)`,
      },
    },
    ...Object.entries(AMOUNTS).map(([column, amount]) => ({ [column]: amount })),
  ],
  rules: {
    missing_product: quarantine(sql`product_id is null`),
    missing_price: quarantine(sql`${amountText} is null`),
    discount_percent_unreadable: quarantine(
      sql`discount_percent is not null and not coalesce(percent_off <= 100, false)`,
    ),
    amount_too_large: quarantine(
      sql`net_amount is null and quantity is not null and coalesce(unit_price, paid) is not null`,
    ),
    order_unreadable: quarantine(sql`is_order_garbled`),
    ...currencyRule,
    price_not_positive: warn(sql`unit_price <= 0`),
    quantity_zero: warn(sql`quantity = 0`),
    missing_customer: warn(sql`customer_id is null`),
    missing_description: warn(sql`product_name is null`),
    total_differs: warn(sql`abs(paid - line_net) > 0.01 * abs(quantity) and paid <> gross_amount`),
    currency_sign_differs: warn(sql`currency <> case when contains(${amountText}, '€') then 'EUR'
      when contains(${amountText}, '£') then 'GBP' when contains(${amountText}, '$') and currency in ('EUR', 'GBP') then 'USD'
      else nullif(regexp_extract(${amountText}, ${CURRENCY_CODES}, 0), '') end`),
    email_invalid: warn(sql`not is_email_valid`),
  },
});
