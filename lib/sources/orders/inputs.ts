/** What a column of an order export can mean. A layout, the settings or the arithmetic say which header means which. */
import { flag, money, quantity, rate, text, timestamp } from "../../lake/columns.ts";
import { type ContractColumn, id } from "../../model/contract/spec.ts";
import { RECORD_COLUMNS } from "./records.ts";

const hidden = { hidden: true };

/** No sale depends on it, so a value that cannot be read costs the row only a warning. */
const optional = { hidden: true, lenient: true };

const LINE: Record<string, ContractColumn> = {
  sku: id("The product's stock code."),
  product_name: text("The product's name."),
  category: text("The product's category."),
  brand: text("The product's brand."),
  quantity: quantity("Units, which may have a fraction; negative for a return."),
  unit_price: money("The price of one unit, before discounts."),
  line_gross: money("The whole line, before discounts.", hidden),
  line_total: money("The whole line, after its own discount and without tax or shipping on top."),
  line_total_charged: money("The same with the row's shipping, tax, fee and tip on top.", hidden),
  discount: money("An amount off the whole line, with either sign.", hidden),
  unit_discount: money("An amount off each unit, with either sign.", hidden),
  discount_percent: text("A percentage off the line, such as 15 or 15%.", hidden),
  discount_fraction: rate("A share off the line, such as 0.15.", { hidden: true, usualMark: "." }),
  line_refund: money("What was refunded of the line, without tax, with either sign.", hidden),
  refunded_quantity: quantity("How many of its units were returned, with either sign.", hidden),
};

/** Charges that each row states for itself, so that they add up over the order. */
const LINE_CHARGES: Record<string, ContractColumn> = {
  shipping: money("The line's shipping.", optional),
  shipping_discount: money("An amount off that shipping, with either sign.", optional),
  tax: money("The tax on the line's goods.", optional),
  shipping_tax: money("The tax on its shipping.", optional),
  fee: money(
    "Any other charge to the buyer, such as gift wrap. A marketplace's commission is none.",
    optional,
  ),
  tip: money("The line's tip.", optional),
};

/** Amounts of the whole order. Each counts once, whether it stands on one of the order's rows or on all. */
export const ORDER_AMOUNTS: Record<string, ContractColumn> = {
  order_discount: money("An amount off the whole order, with either sign.", hidden),
  order_subtotal: money("The order's goods, as the file adds them up.", {
    ...optional,
    formerName: "shopify_subtotal",
  }),
  order_total: money("All that was charged for the order, as the file adds it up.", optional),
  order_shipping: money("The order's shipping.", { ...optional, formerName: "shopify_shipping" }),
  order_shipping_discount: money("An amount off that shipping, with either sign.", optional),
  order_tax: money("The order's tax.", optional),
  order_fee: money("Any other charge to the buyer.", optional),
  order_tip: money("The order's tip.", optional),
  order_gift_cards: money("Gift cards that were sold with the order and are not among its lines.", optional),
  order_refund: money("All that was refunded of the order, with tax and shipping, with either sign.", {
    ...hidden,
    formerName: "shopify_refunded",
  }),
};

/** A row that leaves one of these blank takes it from its order's first row. */
const ORDER: Record<string, ContractColumn> = {
  order_id: id("The order's or invoice's number."),
  sold_at: timestamp("When it was ordered, in UTC."),
  refunded_at: timestamp("When it was refunded, in UTC.", optional),
  cancelled_at: text("When the order was cancelled, if it was.", hidden),
  order_status: text("As delivered."),
  payment_status: text("A second status, which can only say that the order is void or refunded.", hidden),
  tax_rate: text("Any text with the rate of tax as a percentage, such as VAT 20%.", hidden),
  currency: text("The currency of the amounts."),
  payment_method: text("How it was paid."),
  customer_id: id("The customer's id; else their e-mail address in lower case; else their name."),
  customer_name: text("Their name."),
  first_name: text("Their first name, where the name is in two columns.", hidden),
  last_name: text("Their last name.", hidden),
  email: text("Their e-mail address."),
  country: text("Their country, as delivered."),
  billing_country: text("The country of an order that is not shipped.", {
    ...hidden,
    formerName: "shopify_billing_country",
  }),
  ship_city: text("Where it was sent."),
  ship_state: text("The state or province."),
  ship_postal_code: text("The postal code."),
};

/** The columns that a header can give. */
export const ORDER_COLUMNS: Record<string, ContractColumn> = {
  ...ORDER,
  ...LINE,
  ...LINE_CHARGES,
  ...ORDER_AMOUNTS,
};

/** The ways in which a file can state what a line is worth. */
export const PRICES = ["unit_price", "line_gross", "line_total", "line_total_charged"];

export const isMoney = (column: string): boolean =>
  !/quantity|fraction/.test(column) && Boolean(ORDER_COLUMNS[column]?.type.startsWith("decimal"));

export const CHARGE_KINDS = ["shipping", "tax", "tip", "gift_card", "fee"] as const;

/**
 * - `goods` is an ordinary line, even if its name sounds like a charge.
 * - `return` is a line that was returned, however its numbers are signed.
 * - `order` stands for a whole order. It gives the order's fields and amounts to the lines with its number, in any
 *   file of the feed. Its own line amounts count as a sale only while there are no such lines.
 * - `ignore` is no part of an order, such as a payout, a row of totals or a repeated header.
 * - `refund` starts the record of a refund, and `adjustment` holds one of its adjustments.
 * - A kind of charge is a line whose amount is that charge.
 */
export const ROW_TYPES = [
  "goods",
  "return",
  "order",
  "ignore",
  "refund",
  "adjustment",
  ...CHARGE_KINDS,
] as const;

/**
 * - `sale` counts, and `cancelled` does not. Drafts and failed and test orders are `cancelled` too.
 * - `refunded` is a sale that was then returned whole, and `partly_refunded` one that was returned in part.
 * - `return` says that the row is itself the return.
 */
export const STATUS_MEANINGS = ["sale", "cancelled", "refunded", "partly_refunded", "return"] as const;

/** What the reading of a file says about its rows. No setting maps a header to these. */
export const READING_FACTS: Record<string, ContractColumn> = {
  ...RECORD_COLUMNS,
  row_type: text("One of the row types; null for an ordinary line.", hidden),
  status_meaning: text("What the status means, where a layout or a setting says.", hidden),
  channel: text("branch, online or b2b; online unless the layout says.", hidden),
  feed_currency: text("The currency that the settings or the layout give the feed, if any.", hidden),
  repeated_orders: text(
    "add or replace, where a layout or a setting says what a known order's rows do.",
    hidden,
  ),
  tax_included: text(
    "true if the amounts hold the stated tax; by_total if each order's total shows it; " +
      "as_sold for a refund that holds tax and other charges in the same shares as its sale.",
    hidden,
  ),
  total_counts: flag("Whether a line's total counts where it disagrees with its price.", hidden),
  total_is_discounted: flag("Whether line_gross less line_total is the line's discount.", hidden),
  subtotal_is_discounted: flag("Whether order_subtotal is always after every discount on goods.", hidden),
  total_shows_discount: flag(
    "Whether what order_total lacks of the lines and charges is a discount.",
    hidden,
  ),
  has_order_fields_once: flag("Whether only an order's first row has its fields.", hidden),
  has_phone_ids: flag("Whether the file knows its buyers by their phone numbers.", hidden),
  lacks_order_id: flag("Whether the file has no order numbers, so that each row is an order.", hidden),
  lacks_date: flag("Whether the file has no dates, so that its lines wait for their orders.", hidden),
  lacks_price: flag(
    "Whether the file has no amounts for its lines, so that products or orders give them.",
    hidden,
  ),
};
