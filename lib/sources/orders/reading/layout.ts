/** What a layout file may say. A layout declares one known export: how to know it, and what its columns mean. */
import { z } from "zod";
import { currencyCode, timezone } from "../../../workspace/settings.ts";
import { ROW_TYPES } from "../inputs.ts";
import { statuses } from "../settings.ts";

const oneOrMore = z.union([z.string().transform((one) => [one]), z.array(z.string())]);

const pattern = z.string().refine((text) => {
  try {
    return Boolean(new RegExp(text));
  } catch {
    return false;
  }
}, "expected a regular expression");

/** A cell is one of some texts, with "" for a blank, or passes all of some other tests. A missing header is blank. */
const test = z.union([
  oneOrMore.transform((is) => ({ is })),
  z.strictObject({
    is_not: oneOrMore,
    matches: pattern,
    does_not_match: pattern,
    /** Another header, whose text is the same but for a minus sign. */
    cancels: z.string(),
    does_not_cancel: z.string(),
  }).partial(),
]);

/** Tests by header, all of which must hold. */
const condition = z.record(z.string(), test);

const source = z.union([
  z.string().transform((header) => ({ header })),
  z.strictObject({
    header: z.string(),
    when: condition.optional(),
    followed_by: z.array(z.string()).optional(),
    /** A blank takes the value of the nearest row above, as where a file states it only once. */
    fills_down: z.boolean().optional(),
  }),
]);

const fixedText = z.union([z.string(), z.number(), z.boolean()]).transform(String);

export const layoutSchema = z.strictObject({
  /** What people call it, as the run shows it. */
  title: z.string(),
  dataset: z.enum(["orders", "products", "customers"]).default("orders"),
  /** A file has this layout if it has all these headers, and its first rows all meet `every_row`. */
  marks: z.array(z.string()).min(2),
  every_row: condition.default({}),
  /** A file with one of these headers has more in it than this layout reads, and so does not have it. */
  unless: z.array(z.string()).default([]),
  /** Other names of a header, in other countries or versions. */
  also_called: z.record(z.string(), oneOrMore).default({}),
  /** Why a file in this layout cannot be loaded, and what to export instead. */
  refusal: z.string().optional(),
  /** Where each column is. Of several sources, a row takes the first that is not blank. */
  columns: z.record(z.string(), z.union([source.transform((one) => [one]), z.array(source)])).default({}),
  /** The first rule that a row meets gives its type. */
  rows: z.array(z.strictObject({ type: z.enum(ROW_TYPES), when: condition.optional() })).default([]),
  /** Fixed text for a column or a reading fact, such as the channel. */
  values: z.record(
    z.string(),
    z.union([
      fixedText.transform((value) => [{ value, when: undefined }]),
      z.array(z.strictObject({ value: fixedText, when: condition.optional() })),
    ]),
  ).default({}),
  statuses: statuses.default({}),
  /** Rows that agree in the `key` headers are one line, which has the sums of these columns. */
  line_parts: z.strictObject({
    key: z.array(z.string()),
    when: condition.default({}),
    sums: z.array(z.string()),
  })
    .optional(),
  blanks: z.array(z.string()).optional(),
  currency: currencyCode.optional(),
  timezone: timezone.optional(),
  /** The header under which the file names its own zone. */
  timezone_header: z.string().optional(),
  date_order: z.enum(["dmy", "mdy"]).optional(),
  /** Dates that are not read, but may show whether the day or the month comes first. */
  other_dates: z.array(z.string()).default([]),
  /** What to ask if any row meets the condition: what is in doubt, and how it was read. */
  doubts: z.array(z.strictObject({
    when: condition,
    question: z.string(),
    stake: z.enum(["sales", "discounts", "returns"]),
  })).default([]),
});

export type Layout = z.infer<typeof layoutSchema> & { name: string };
export type LayoutCondition = z.infer<typeof condition>;
export type LayoutSource = {
  header: string;
  when?: LayoutCondition;
  followed_by?: string[];
  fills_down?: boolean;
};
