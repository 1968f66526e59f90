/** What the layout of an order export may say, besides what every layout may. */
import { z } from "zod";
import { currencyCode } from "../../../workspace/settings.ts";
import { condition, layoutSchema } from "../../layouts/layout.ts";
import { ROW_TYPES } from "../inputs.ts";
import { statuses } from "../settings.ts";

export const orderLayoutSchema = layoutSchema.extend({
  dataset: z.enum(["orders", "products", "customers"]).default("orders"),
  /** Its columns vary, so they are worked out as in a file without a layout. Its statuses and doubts still hold. */
  infers_columns: z.boolean().default(false),
  /** A file has this layout only if its first rows all meet this. */
  every_row: condition.default({}),
  /** The first rule that a row meets gives its type. */
  rows: z.array(z.strictObject({ type: z.enum(ROW_TYPES), when: condition.optional() })).default([]),
  statuses: statuses.default({}),
  /** Rows that agree in the `key` headers and the `key_column` are one line, which has the `sums`. */
  line_parts: z.strictObject({
    key: z.array(z.string()).default([]),
    key_column: z.string().optional(),
    when: condition.default({}),
    sums: z.array(z.string()),
  }).optional(),
  currency: currencyCode.optional(),
  /** The header under which the file names its own zone. */
  timezone_header: z.string().optional(),
  /** Dates that are not read, but may show whether the day or the month comes first. */
  other_dates: z.array(z.string()).default([]),
  /** What to ask if any row meets the condition: what is in doubt, and how it was read. */
  doubts: z.array(z.strictObject({
    when: condition,
    /** It is asked only of a file that has none of these headers, not even with blanks. */
    without: z.array(z.string()).default([]),
    question: z.string(),
    stake: z.enum(["sales", "discounts", "returns"]),
  })).default([]),
});

export type OrderLayout = z.infer<typeof orderLayoutSchema> & { name: string };
