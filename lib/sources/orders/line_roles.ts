/** Tells a reader of JSON which keys belong to an order's lines. */
import type { LineRole } from "../../ingest/dataset.ts";
import { headerKey } from "../../ingest/headers.ts";
import type { ReadingOptions } from "../../ingest/options.ts";
import { amountKind } from "./infer/headers/amount_headers.ts";
import { looseKey, phraseOf } from "./infer/headers/phrases.ts";
import { RANK, rankOf } from "./infer/headers/vocabulary.ts";

const ROLES: Record<string, LineRole> = {
  quantity: "quantity",
  unit_price: "amount",
  line_total: "amount",
  sku: "product",
  product_name: "product",
  sold_at: "date",
};

export function lineRoleOf(header: string, { columns = {} }: ReadingOptions): LineRole | undefined {
  const key = headerKey(header);
  const names = Object.keys(ROLES);
  const named = names.find((name) => [columns[name] ?? []].flat().map(headerKey).includes(key)) ??
    names.find((name) => rankOf(name, { key, looseKeys: [looseKey(header)] }) < RANK.none);
  if (named) return ROLES[named];
  const phrase = phraseOf(header);
  const kind = amountKind(phrase);
  // An order may count the units of its lines, and is no line for that.
  if (kind === "quantity") return /total|count|items/.test(phrase) ? undefined : "quantity";
  return kind === "price" || kind === "total" ? "amount" : undefined;
}
