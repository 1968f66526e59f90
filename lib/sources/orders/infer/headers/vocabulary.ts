/** How well a header names a column. */
import { headerKey } from "../../../../ingest/headers.ts";
import { ORDER_COLUMNS } from "../../inputs.ts";
import type { Column } from "../columns/column.ts";
import { CORE_HEADERS, each } from "./core_headers.ts";
import { FIELD_HEADERS } from "./field_headers.ts";
import { list, looseKey } from "./phrases.ts";

/** Lower is better. */
export const RANK = { core: 0, coreVague: 1, usual: 2, usualVague: 3, none: Infinity };

function tiersOf(name: string): Set<string>[] {
  const { plain = [], vague = [] } = CORE_HEADERS[name] ?? {};
  const usual = FIELD_HEADERS[name] ?? {};
  return [
    new Set([name, ...plain].map(headerKey)),
    new Set(vague.map(headerKey)),
    new Set([name, ...plain, ...usual.plain ?? []].map(looseKey)),
    new Set([...vague, ...usual.vague ?? []].map(looseKey)),
  ];
}

const TIERS = new Map<string, Set<string>[]>();

export function rankOf(name: string, { key, looseKeys }: Pick<Column, "key" | "looseKeys">): number {
  if (!TIERS.has(name)) TIERS.set(name, tiersOf(name));
  const rank = TIERS.get(name)!.findIndex((tier, at) =>
    at <= RANK.coreVague ? tier.has(key) : looseKeys.some((loose) => tier.has(loose))
  );
  return rank < 0 ? RANK.none : rank;
}

/** Those of `items` with the lowest rank, unless that is none. */
export function bestOf<Item>(items: readonly Item[], rank: (item: Item) => number): Item[] {
  const ranks = items.map(rank);
  const best = Math.min(...ranks);
  return best === RANK.none ? [] : items.filter((_, at) => ranks[at] === best);
}

const AMOUNT_HEADERS = [
  ...list(
    `subtotal, grand total, net sales, gross sales, taxes, vat, menge, anzahl, preis, einzelpreis, gesamtpreis,
    betrag, summe, umsatz, rabatt, quantite, quantité, prix, prix unitaire, montant, remise, cantidad, precio,
    precio unitario, importe, descuento, quantidade, preço, valor, desconto, quantità, prezzo, importo, totale, sconto,
    aantal, prijs, bedrag, totaal, korting`,
  ),
  ...each(["valor", "preço"], ["unitário", "total"]),
];

/** The keys of the headers by which a row of headers is told from the lines above it. */
export const KNOWN_HEADERS: string[] = [
  ...new Set(
    [
      ...Object.keys(ORDER_COLUMNS),
      ...[CORE_HEADERS, FIELD_HEADERS].flatMap(Object.values).flatMap((
        { plain = [], vague = [] },
      ) => [...plain, ...vague]),
      ...AMOUNT_HEADERS,
    ].map(headerKey),
  ),
];
