import { bigint, flag, integer, money, text } from "../../lake/columns.ts";
import type { Column } from "../../lake/table.ts";

/** The fields whose meaning, and so whose type, is known. */
export const FIELDS: Record<string, Column> = {
  keyword: text("What was searched for."),
  result_count: bigint("How many results that gave."),
  product_id: text("The product."),
  action: text("What was done to the cart."),
  new_total_items: integer("The items in the cart afterwards."),
  total_reviews: integer("The reviews that the product had."),
  rating: { type: "decimal(4,1)", description: "The rating given." },
  comment: text("The review's text."),
  total_amount: money("The purchase's amount."),
  payment_type: text("How it was to be paid."),
  used_promo: flag("Whether a promotion was used."),
  error_type: text("The kind of failure."),
  error_message: text("Its message."),
  reason: text("Why the purchase was cancelled."),
};

const PURCHASE = ["total_amount", "payment_type", "used_promo"];

export const EVENT_TYPES: Record<string, readonly string[]> = {
  SEARCHED_KEYWORD: ["keyword", "result_count"],
  VIEW_PRODUCT: ["product_id"],
  CHANGED_CART: ["action", "product_id", "new_total_items"],
  CHECKED_REVIEWS: ["product_id", "total_reviews"],
  ADDED_REVIEW: ["product_id", "rating", "comment"],
  PURCHASED_SUCCESS: PURCHASE,
  PURCHASED_ERROR: [...PURCHASE, "error_type", "error_message"],
  PURCHASED_CANCELLED: [...PURCHASE, "reason"],
};

export const isKnownField = (type: string, field: string): boolean =>
  Object.hasOwn(EVENT_TYPES, type) && EVENT_TYPES[type].includes(field);
