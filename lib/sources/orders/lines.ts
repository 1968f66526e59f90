import { name, sql } from "../../engine/sql.ts";
import { flag, integer, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { type DerivedColumn, quarantine, warn, working } from "../../model/contract/spec.ts";
import { currencyRule } from "../currency.ts";
import { AMOUNTS } from "./amounts.ts";
import { currencyNamedBy, otherCurrencyOf } from "./currency_signs.ts";
import { ORDER_COLUMNS, READING_FACTS } from "./inputs.ts";
import { ORDER_READING } from "./reading/mod.ts";
import { RECORD_LINKS } from "./records.ts";
import { amountText, ROW_MEANING } from "./row_meaning.ts";
import { WHOLE_ORDERS } from "./whole_orders.ts";

const isCounted = sql`row_kind in ('line', 'charge') and status_meaning is distinct from 'cancelled'`;

/** These hold for a row that needs nothing from the rest of its order. For any other, `WHOLE_ORDERS` sets them. */
const BY_ITSELF: Record<string, DerivedColumn> = {
  order_number: working(text("The order's number; blank for a row of no order.", {
    as: sql`case when row_kind = 'ignored' then '' else order_id end`,
  })),
  order_repeat: integer("2 or more for a later order that has an earlier one's number; else null.", {
    as: null,
  }),
  occurrence: integer("Which row of this order number and product it is; negative if it is inferred.", {
    as: 1,
  }),
  is_inferred: flag("Whether it is a return that the file states only as a status or an amount.", {
    as: false,
  }),
  is_counted: flag("Whether its amounts count. Those of drafts and of cancelled or failed orders do not.", {
    as: isCounted,
  }),
  is_sale: flag("Whether it is a row of gold.fact_sales.", { as: sql`${isCounted} and row_kind = 'line'` }),
  order_doubt: text("added_lines, changed_date, unknown_refund or missing_refund, if it raises a question.", {
    as: null,
  }),
};

const isLine = sql`row_kind = 'line'`;
const signCurrency = currencyNamedBy(name("currency_sign"));
const otherCurrency = otherCurrencyOf(name("currency_sign"), name("currency"));

export const orderLines = contract({
  source: "orders",
  dataset: "orders",
  files: /./,
  name: "silver.order_lines",
  grain: "One row per row of a feed's orders, as last exported, and one per return that such a row implies.",
  key: ["source_system", "order_id", "product_id", "occurrence"],
  group: ["source_system", "order_number"],
  grouping: WHOLE_ORDERS,
  links: RECORD_LINKS,
  inputs: { ...ORDER_COLUMNS, ...READING_FACTS },
  isSparse: true,
  ...ORDER_READING,
  derived: [...ROW_MEANING, ...AMOUNTS, BY_ITSELF],
  rules: {
    missing_order_id: quarantine(
      sql`order_id is null and _text_order_id is null and (order_key is null or refund_id is null)`,
    ),
    missing_quantity: quarantine(sql`${isLine} and _text_quantity is null`),
    missing_product: quarantine(sql`${isLine} and product_id is null and ${amountText} is null`),
    missing_price: quarantine(sql`${isLine} and ${amountText} is null and lacks_price is not true`),
    discount_percent_unreadable: quarantine(
      sql`discount_percent is not null and not coalesce(percent_off <= 100, false)`,
    ),
    discount_fraction_too_large: quarantine(sql`abs(discount_fraction) > 1`),
    amount_too_large: quarantine(
      sql`(net_amount is null or (listed_gross is null and paid is null))
        and quantity is not null and coalesce(unit_price, paid) is not null`,
    ),
    ...currencyRule,
    price_not_positive: warn(sql`${isLine} and unit_price <= 0`),
    quantity_zero: warn(sql`${isLine} and quantity = 0 and not is_return`),
    missing_customer: warn(sql`customer_id is null`),
    missing_description: warn(sql`${isLine} and product_name is null`),
    total_differs: warn(sql`stated_difference <> 0`),
    currency_sign_differs: warn(sql`currency <> coalesce(${signCurrency}, ${otherCurrency})`),
    email_invalid: warn(sql`not is_email_valid`),
  },
});
