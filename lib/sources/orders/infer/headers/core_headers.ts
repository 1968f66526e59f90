/**
 * The headers that rank above all others. A file that is read by them must read the same however many other
 * headers become known, so new ones belong in `field_headers.ts` and `amount_headers.ts`.
 */

/** The headers of one column. The vague ones count only when none of the plain ones is there. */
export interface Headers {
  plain?: string[];
  vague?: string[];
}

/** Each of `things` followed by each of `endings`. */
export const each = (things: string[], endings: string[]): string[] =>
  things.flatMap((thing) => endings.map((ending) => `${thing} ${ending}`));

export const NUMBER = ["id", "no", "nr", "num", "number"];
const ITEM = ["item", "line item", "product"];
const LINE = [...ITEM, "line"];

/** A column's own name is a plain header too. */
export const CORE_HEADERS: Record<string, Headers> = {
  order_id: {
    plain: [...each(["order", "invoice"], [...NUMBER, "ref", "reference"]), "order", "invoice"],
    vague: each(["receipt", "transaction", "sale", "sales order"], NUMBER),
  },
  sold_at: {
    plain: [
      ...each(["order", "invoice", "sale", "purchase", "transaction", ""], ["date", "datetime", "timestamp"]),
      "ordered at",
      "date ordered",
      "order placed",
    ],
    vague: ["created at", "created", "date created", "created date", "order time", "time"],
  },
  sku: {
    plain: [
      ...each([...LINE, "variant", "seller"], ["sku"]),
      ...each(["stock", "product", "item", "article", "sku"], ["code"]),
    ],
    vague: each(["product", "item", "article", "sku"], NUMBER),
  },
  product_name: {
    plain: [...each(LINE, ["name", "title"]), "product"],
    vague: ["name", "description", "item", "title", ...each(LINE, ["description"])],
  },
  category: { plain: ["product category", "item category"] },
  brand: { vague: ["vendor"] },
  quantity: {
    plain: [
      "qty",
      "units",
      "units sold",
      ...each(["quantity", "qty"], ["ordered", "sold", "purchased"]),
      ...each([...LINE, "order"], ["quantity", "qty"]),
    ],
  },
  unit_price: {
    plain: ["price", "price each", "price per unit", "price per item", ...each(ITEM, ["price"])],
  },
  line_total: {
    plain: ["line amount", "extended price", ...each(ITEM, ["total"])],
    vague: ["total", "total price", "total amount", "amount", "net amount", "revenue", "sales"],
  },
  discount: { plain: ["discount amount", "discounts", ...each(LINE, ["discount"])] },
  discount_percent: { plain: ["discount pct", "discount percentage"] },
  order_discount: { plain: ["order discount amount"] },
  currency: { plain: ["currency code", "order currency", "ccy"] },
  order_status: { plain: ["status"], vague: ["financial status", "payment status"] },
  payment_method: { plain: ["payment type", "payment method title"], vague: ["payment"] },
  customer_id: {
    plain: each(["customer", "client", "cust", "buyer"], [...NUMBER, "code"]),
    vague: ["customer", "client"],
  },
  customer_name: { plain: ["client name", "buyer name"], vague: ["billing name"] },
  email: { plain: ["email address", ...each(["customer", "buyer", "billing"], ["email", "email address"])] },
  country: {
    plain: ["country name", "customer country"],
    vague: ["country code", ...each(["ship", "shipping", "ship to", "billing"], ["country"])],
  },
  ship_city: { plain: ["shipping city"], vague: ["city"] },
  ship_state: { plain: ["shipping state", "shipping province"] },
  ship_postal_code: {
    plain: each(["shipping", "ship"], ["zip", "postcode", "postal code"]),
    vague: ["zip", "zip code", "postcode", "postal code"],
  },
  cancelled_at: { plain: ["canceled at"] },
};
