/** Tells a feed's lists of products and customers from its orders. */
import { headerKey } from "../../../ingest/headers.ts";
import type { ReadingOptions } from "../../../ingest/options.ts";
import { amountKind } from "./headers/amount_headers.ts";
import { anyWord, linePrefix, looseKey, phraseOf } from "./headers/phrases.ts";
import { RANK, rankOf } from "./headers/vocabulary.ts";

const PRODUCTS = anyWord(
  `product*, produkt*, produit*, produto*, prodott*, artikel*, articles, articulos, articoli,
  catalog*, items, skus, menu, inventory, price list`,
);
const CUSTOMERS = anyWord("customer*, client*, kunde*, klant*, buyers, users");
const SALES = anyWord(
  `order*, sales, sold, invoice*, transaction*, purchases, bestell*, verkauf*, commandes, ventes,
  pedidos, ventas, vendas, ordini, vendite, verkoop*`,
);

/** A list names its products or customers, and has neither order numbers nor dates of sales. */
export function datasetOf(
  file: string,
  headers: readonly string[],
  options: ReadingOptions,
): "orders" | "products" | "customers" {
  const keys = headers.map((header) => ({ key: headerKey(header), looseKeys: [looseKey(header)] }));
  const isMapped = (name: string): boolean =>
    [options.columns?.[name] ?? []].flat().some((header) =>
      keys.some(({ key }) => key === headerKey(header))
    );
  const rank = (name: string): number =>
    isMapped(name) ? RANK.core : Math.min(...keys.map((key) => rankOf(name, key)));
  const has = (name: string): boolean => rank(name) < RANK.none;
  const kinds = headers.map((header) => amountKind(phraseOf(header)));
  const hasSalesDate = rank("sold_at") === RANK.core || rank("sold_at") === RANK.usual;
  if (has("order_id") || hasSalesDate || linePrefix(headers) !== "") return "orders";

  const name = phraseOf(file.split("/").at(-1) ?? "");
  const isNamed = (words: RegExp): boolean => words.test(name) && !SALES.test(name);
  const hasId = keys.some(({ key }) => key === "id");
  const hasAmounts = kinds.includes("quantity") || kinds.includes("total");
  if (isNamed(CUSTOMERS) && !has("sku") && (has("customer_id") || hasId)) return "customers";
  if (isNamed(PRODUCTS) && !has("customer_id") && (has("sku") || hasId)) return "products";
  // A file of sales whose date has an unknown header must not pass for a list.
  if (hasAmounts || SALES.test(name) || has("sku") === has("customer_id")) return "orders";
  if (has("sku")) return has("sold_at") ? "orders" : "products";
  return kinds.includes("price") ? "orders" : "customers";
}
