/**
 * What a traced sale may show. Its page is passed around, and a file can hold anything, so text is shown only from
 * columns that are known to hold no person's name, e-mail address or street.
 */
import type { Value } from "../../engine/engine.ts";
import type { Column } from "../../lake/table.ts";

const SHOWN_TEXTS: readonly string[] = Object.values({
  order: ["sale_key", "transaction_id", "order_id", "invoice_no", "item_id", "order_status"],
  product: ["product_key", "product_id", "sku", "stock_code", "product_name", "category", "brand"],
  payment: ["payment_method", "currency"],
  seller: [
    "channel_key",
    "channel",
    "channel_name",
    "agent_key",
    "agent_id",
    "branch_key",
    "branch_id",
    "location",
  ],
  buyer: ["segment", "country_key", "country_id", "country_name"],
  time: ["weekday_name", "day_part"],
  origin: ["source_system", "audit_key", "file"],
}).flat();

export const HIDDEN = "(not shown)";

/** Numbers, dates and flags are always shown. */
export const isShown = (name: string, { type }: Column): boolean =>
  type !== "string" || SHOWN_TEXTS.includes(name);

/** A value as text. An e-mail address is hidden even in a column where none belongs. */
export function shownText(value: Value): string | null {
  if (value === null) return null;
  return String(value).includes("@") ? HIDDEN : String(value);
}
