/** The columns of an order export, and the headers that shops commonly give them. */
import type { Variant } from "../../ingest/dataset.ts";
import { bigint, money, text, timestamp } from "../../lake/columns.ts";
import { type ContractColumn, id } from "../../model/contract/spec.ts";

/** Each of `things` followed by each of `endings`. */
const each = (things: string[], endings: string[]): string[] =>
  things.flatMap((thing) => endings.map((ending) => `${thing} ${ending}`));

const NUMBER = ["id", "no", "nr", "num", "number"];
const LINE = ["item", "line item", "product", "line"];

export const ORDER_INPUTS: Record<string, ContractColumn> = {
  order_id: id("The order's or invoice's number.", {
    required: true,
    headers: [...each(["order", "invoice"], [...NUMBER, "ref", "reference"]), "order", "invoice"],
    vagueHeaders: each(["receipt", "transaction", "sale", "sales order"], NUMBER),
  }),
  sold_at: timestamp("When it was ordered, in UTC.", {
    required: true,
    headers: [
      ...each(["order", "invoice", "sale", "purchase", "transaction"], ["date", "datetime", "timestamp"]),
      ...each([""], ["date", "datetime", "timestamp", "ordered at", "date ordered", "order placed"]),
    ],
    vagueHeaders: ["created at", "created", "date created", "created date", "order time", "time"],
  }),
  sku: id("The product's stock code.", {
    headers: [
      ...each([...LINE, "variant", "seller"], ["sku"]),
      ...each(["stock", "product", "item", "article", "sku"], ["code"]),
    ],
    vagueHeaders: each(["product", "item", "article", "sku"], NUMBER),
  }),
  product_name: text("The product's name.", {
    descriptive: true,
    headers: [...each(LINE, ["name", "title"]), "product"],
    vagueHeaders: ["name", "description", "item", "title", ...each(LINE, ["description"])],
  }),
  category: text("The product's category.", {
    descriptive: true,
    headers: ["product category", "item category"],
  }),
  brand: text("The product's brand.", { descriptive: true, vagueHeaders: ["vendor"] }),
  quantity: bigint("Units; negative for a return.", {
    required: true,
    headers: [
      "qty",
      "units",
      "units sold",
      ...each(["quantity", "qty"], ["ordered", "sold", "purchased"]),
      ...each([...LINE, "order"], ["quantity", "qty"]),
    ],
  }),
  unit_price: money("The price of one unit, before discounts.", {
    headers: [
      "price",
      "price each",
      "price per unit",
      "price per item",
      ...each(LINE.slice(0, 3), ["price"]),
    ],
  }),
  line_total: money("What was paid for the line, as delivered.", {
    descriptive: true,
    headers: ["line amount", "extended price", ...each(LINE.slice(0, 3), ["total"])],
    vagueHeaders: ["total", "total price", "total amount", "amount", "net amount", "revenue", "sales"],
  }),
  discount: money("An amount off the line.", {
    hidden: true,
    headers: ["discount amount", "discounts", ...each(LINE, ["discount"])],
  }),
  discount_percent: text("A percentage off the line.", {
    hidden: true,
    headers: ["discount pct", "discount percentage"],
  }),
  order_discount: money("An amount off the whole order, given once or on each line.", {
    hidden: true,
    headers: ["order discount amount"],
  }),
  currency: text("The currency of the amounts.", { headers: ["currency code", "order currency", "ccy"] }),
  order_status: text("As delivered.", {
    headers: ["status"],
    vagueHeaders: ["financial status", "payment status"],
  }),
  payment_method: text("How it was paid.", {
    descriptive: true,
    headers: ["payment type", "payment method title"],
    vagueHeaders: ["payment"],
  }),
  customer_id: id("The customer's id; else their e-mail address in lower case; else their name.", {
    headers: [...each(["customer", "client", "cust", "buyer"], [...NUMBER, "code"])],
    vagueHeaders: ["customer", "client"],
  }),
  customer_name: text("Their name.", {
    descriptive: true,
    headers: ["client name", "buyer name"],
    vagueHeaders: ["billing name"],
  }),
  email: text("Their e-mail address.", {
    descriptive: true,
    headers: ["email address", ...each(["customer", "buyer", "billing"], ["email", "email address"])],
  }),
  country: text("Their country, as delivered.", {
    descriptive: true,
    headers: ["country name", "customer country"],
    vagueHeaders: ["country code", ...each(["ship", "shipping", "ship to", "billing"], ["country"])],
  }),
  ship_city: text("Where it was sent.", {
    descriptive: true,
    headers: ["shipping city"],
    vagueHeaders: ["city"],
  }),
  ship_state: text("The state or province.", {
    descriptive: true,
    headers: ["shipping state", "shipping province"],
  }),
  ship_postal_code: text("The postal code.", {
    descriptive: true,
    headers: each(["shipping", "ship"], ["zip", "postcode", "postal code"]),
    vagueHeaders: ["zip", "zip code", "postcode", "postal code"],
  }),
  cancelled_at: text("When the order was cancelled, if it was.", { hidden: true, headers: ["canceled at"] }),
  shopify_subtotal: money("Shopify: the order after discounts, before shipping and tax.", { hidden: true }),
  shopify_shipping: money("Shopify: the order's shipping charge.", { hidden: true }),
  shopify_billing_country: text("Shopify: the country of an order that is not shipped.", { hidden: true }),
  shopify_refunded: money("Shopify: what was refunded of the order, on its first line. Not taken off sales."),
};

export const SHOPIFY: Variant = {
  name: "shopify",
  marks: ["Name", "Lineitem quantity", "Lineitem price"],
  columns: {
    order_id: "Name",
    sold_at: "Created at",
    sku: "Lineitem sku",
    product_name: "Lineitem name",
    brand: "Vendor",
    quantity: "Lineitem quantity",
    unit_price: "Lineitem price",
    discount: "Lineitem discount",
    order_discount: "Discount Amount",
    currency: "Currency",
    order_status: "Financial Status",
    payment_method: "Payment Method",
    customer_name: "Billing Name",
    email: "Email",
    country: "Shipping Country",
    ship_city: "Shipping City",
    ship_state: "Shipping Province",
    ship_postal_code: "Shipping Zip",
    cancelled_at: "Cancelled at",
    shopify_subtotal: "Subtotal",
    shopify_shipping: "Shipping",
    shopify_billing_country: "Billing Country",
    shopify_refunded: "Refunded Amount",
  },
};
