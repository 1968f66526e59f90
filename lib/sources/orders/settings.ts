import { z } from "zod";
import type { ReadingOptions } from "../../ingest/options.ts";
import { currencyCode, section } from "../../workspace/settings.ts";
import { suggest } from "../../workspace/suggest.ts";
import { layoutTexts } from "../layouts/layout_files.ts";
import { CHARGE_KINDS, STATUS_MEANINGS } from "./inputs.ts";

type Meaning = typeof STATUS_MEANINGS[number];

/** What each status means, by its text in lower case. */
export type Statuses = Record<string, Meaning>;

const MEANINGS = new Map<string, Meaning>([
  ...STATUS_MEANINGS.map((meaning) => [meaning, meaning] as const),
  ...["draft", "failed", "test"].map((word) => [word, "cancelled"] as const),
]);

const word = z.union([z.string().trim(), z.number().transform(String), z.boolean().transform(String)]);
const words = z.union([word.transform((one) => [one]), z.array(word)]);

/** Either `STATUS: meaning` or `meaning: [STATUS, …]`. */
export const statuses = z.record(z.string(), z.union([word, z.array(word)])).transform((given, context) => {
  const entries = Object.entries(given).flatMap(([key, value]) => {
    const isByStatus = !Array.isArray(value) && (MEANINGS.has(value) || !MEANINGS.has(key));
    const meaning = MEANINGS.get(isByStatus ? value : key);
    if (!meaning) {
      const message = `expected one of the meanings ${[...MEANINGS.keys()].join(", ")}`;
      context.addIssue({ code: "custom", path: [key], message });
      return [];
    }
    return (isByStatus ? [key] : [value].flat()).map((status) => [status.trim().toLowerCase(), meaning]);
  });
  return Object.fromEntries(entries) as Statuses;
});

const layout = z.string().superRefine((name, context) => {
  const known = [...layoutTexts("orders").keys(), "none"];
  if (known.includes(name)) return;
  context.addIssue({
    code: "custom",
    message: `${name} is not a layout. ${suggest(name, known).replace(/\.$/, "")}`,
  });
});

const feedOptions = z.strictObject({
  currency: currencyCode,
  layout,
  statuses,
  /** By kind, the SKUs or names of products that are really charges; under `goods`, of those that are not. */
  charges: z.strictObject(
    Object.fromEntries([...CHARGE_KINDS, "goods"].map((kind) => [kind, words.optional()])),
  ),
  repeated_orders: z.enum(["add", "replace"]),
  rows: z.enum(["sales", "returns", "history"]),
  tax_included: z.boolean(),
  in_cents: z.boolean(),
}).partial();

/** The settings that hold for all feeds, unless one has its own. */
export const FEED_OPTIONS: z.ZodRawShape = feedOptions.shape;

export const ordersSettings = section("orders", {
  /** By feed. */
  currencies: z.record(z.string(), currencyCode).default({}),
});

/** The settings that apply to one file. */
export type OrderOptions = ReadingOptions & z.infer<typeof feedOptions> & {
  currencies?: Record<string, string>;
  workspace_currency?: string;
};
