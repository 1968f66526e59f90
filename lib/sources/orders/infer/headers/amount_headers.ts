/** What the words of a header suggest about a column of numbers. The arithmetic has the last word. */
import { remembered } from "../../../../workspace/remembered.ts";
import { anyWord } from "./phrases.ts";

/**
 * - `shipping_cost` may be the seller's own, and `deduction` is taken from the seller. They are charges only if a
 *   total is seen to hold them.
 * - `list_price` and `cost` are money, but not what the buyer paid. `other` is no part of a sale.
 */
export type AmountKind =
  | "quantity"
  | "refunded_quantity"
  | "price"
  | "total"
  | "discount"
  | "shipping"
  | "shipping_cost"
  | "shipping_discount"
  | "shipping_tax"
  | "tax"
  | "fee"
  | "deduction"
  | "tip"
  | "refund"
  | "list_price"
  | "cost"
  | "other";

const TAX =
  "tax, taxes, vat, [csi]?gst, utgst, cess, hst, pst, qst, mwst*, ust, *steuer*, tva, iva, impuesto*, imposto*, imposta, imposte, btw*";
const DISCOUNT =
  `discount, discounts, disc, *rabatt*, rabat, diskon, indirim, nachlass, remise*, reduction*, descuento*, dto, desconto*,
  sconto, sconti, *korting*, coupons?, promos?, promotions?, markdowns?, rebates?, gutschein*,
  (percent|percentage|pct|amount) off`;
const SHIPPING =
  `shipping, delivery, postage, freight, carriage, versand*, porto, fracht*, port, livraison, envio,
  portes, frete, flete, spedizione, verzend*`;
const REFUND =
  `refund*, return, returns, returned, *erstatt*, retour*, rembours*, reembols*, devol*, rimbors*, reso,
  resi, terugbeta*`;
const QUANTITY =
  `quantity, quantities, qty, qnty, *menge, anzahl, stuck, stueck, stuckzahl, stk, quantite*, qte,
  cantidad*, cant, unidades, quantidade*, qtd, qtde, quantita, qta, pezzi, aantal, hoeveelheid, pcs, pieces, units,
  (number|num|no|total) (items?|products), items? count, ^items$, ^count$`;
const PRICE =
  "price*, *price, *preis, prix, precio, preco, prezzo, *prijs, pu, pvp, vk, ^(sold for|verkauft fur|vendu pour|vendido por|venduto per)$";
const TOTAL =
  `*total, totals, totale, *totaal*, amount, amt, sales, sale, revenue, turnover, value, sum, spent, spend,
  paid, money, gmv, net, gross, *betrag, *summe, gesamt*, *umsatz, *wert, netto, brutto, brut, bruto, neto, lordo, liquido, montant, ventes, ca,
  chiffre affaires, importe, monto, venta, ventas, ingresos, valor, vl, vlr, vendas, receita, faturamento, importo,
  imponibile, vendite, fatturato, ricavo, ricavi, *bedrag, omzet`;

const anyOf = (...lists: string[]): string => anyWord(lists.join()).source;
const both = (one: string, other: string): RegExp => new RegExp(`(?=.*${anyOf(one)})(?=.*${anyOf(other)})`);

const WITH =
  "incl, inc, including, with, inkl, mit, avec, con, com, met, after, nach, apres, dopo, despues, apos, na, post";
const WITHOUT =
  "excl, ex, exc, excluding, without, before, pre, exkl, zzgl, ohne, vor, hors, avant, sin, sem, senza, prima, antes, voor";
const INCLUDED = "incl, included, inclusive, incluido, inclusa, incluso";
const EXCLUDED = "excl, excluded, exclusive, esclusa";

/** "Total incl. VAT" is a total, and no tax. */
const QUALIFIER = new RegExp(
  `${anyOf(WITH, WITHOUT)} ${anyOf(TAX, DISCOUNT, SHIPPING)}|${anyOf(TAX)} ${anyOf(INCLUDED, EXCLUDED)}`,
  "g",
);

const withoutQualifiers = (phrase: string): string => phrase.replace(QUALIFIER, "").trim();

const BEFORE_DISCOUNT = `${anyOf(WITHOUT)} ${anyOf(DISCOUNT)}`;
const AFTER_DISCOUNT = `${anyOf(WITH)} ${anyOf(DISCOUNT)}`;
const DISCOUNTED = anyOf("discounted, final, scontato, discount price");

/** What else a header may say of its amount. */
export const SAYS = {
  perUnit: anyWord(
    "unit, unitprice, each, per item, einzel*, stuck*, stueck*, unitaire, unitari*, unidad, pu, stuk*, eenheid*",
  ),
  ofLine: anyWord(
    "line, item, items, lineitem, sku, product, row, extended, ext, position*, ligne, linea, riga, regel*",
  ),
  ofOrder: anyWord(
    "order, orders, invoice, grand, cart, basket, bestell*, rechnungs*, auftrags*, commande, pedido, ordine, order*",
  ),
  subtotal: anyWord("subtotal, sub total, zwischensumme, sous total, subtotale, subtotaal, warenwert"),
  total: anyWord("total, totale, totaal*, gesamt*, summe, paid, charged"),
  net: new RegExp([
    anyOf("net, netto*, *netto, ht, net[oa]s?, nettes?, liquid[oa]s?, imponibile, taxable"),
    `${anyOf(WITHOUT)} ${anyOf(TAX)}`,
    `${anyOf(TAX)} ${anyOf(EXCLUDED)}`,
  ].join("|")),
  payout: anyWord("net, netto, neto, liquido, payout, earnings, proceeds, profit"),
  gross: anyWord("gross, brut, brut[oae]s?, lord[oaei]"),
  withTax: new RegExp(
    `${anyOf("brutto*, *brutto, ttc")}|${anyOf(WITH)} ${anyOf(TAX)}|${anyOf(TAX)} ${anyOf(INCLUDED)}`,
  ),
  discounted: new RegExp(`^(?!.*${BEFORE_DISCOUNT}).*(?:${DISCOUNTED}|${AFTER_DISCOUNT})`),
  undiscounted: new RegExp(BEFORE_DISCOUNT),
  selling: anyWord(
    "selling, sale, sales, sold, paid, offer, special, verkaufs*, vente, venta, venda, vendita, verkoop*",
  ),
  percent: anyWord("percent*, pct, perc, *prozent*, pourcent*, porcent*, *percentage"),
  rate: anyWord("rate, ratio, fraction, *satz, taux, tasa, taxa, aliquota, *tarief"),
  amount: anyWord(
    "amount, amt, value, total, *betrag, *wert, montant, importe, monto, valor, importo, *bedrag",
  ),
};

/** The first that fits counts. */
const RULES: { kind: AmountKind; fits: RegExp }[] = [
  {
    kind: "other",
    fits: anyWord(
      `stock, inventory, lager*, estoque, reorder, available, remaining, lifetime, previous, cumulative,
      balance, amount due, outstanding, reste, offen*, saldo, budget, target, forecast*, predicted, competitor, exchange, conversion, points, income, salary,
      quantity per, per customer, average order, avg order,
      gift ?cards?, store credit, wallet, cashback, deposit, tendered, add ?ons?, modifiers?`,
    ),
  },
  { kind: "refunded_quantity", fits: both(REFUND, QUANTITY) },
  { kind: "other", fits: both("cancel*, geannuleerd, storniert, backorder*", QUANTITY) },
  { kind: "quantity", fits: new RegExp(`^(?!.*${anyOf(PRICE, DISCOUNT, "cost")}).*${anyOf(QUANTITY)}`) },
  {
    kind: "other",
    fits: anyWord(
      `id, no, nr, num, number, *nummer, numero, code, codigo, codice, key, sku$, index, unnamed, year, month,
      week, quarter, day, days, hour, hours, minutes, date, time, age, zip, postal, postcode, phone, rating, score,
      rank, weight, *gewicht, poids, ^peso, status, type, method, mode, via, flag, is, has, channel, rep, person, pos$, till$, register$, terminal$, region, distance, count`,
    ),
  },
  {
    kind: "cost",
    fits: anyWord(
      "profit*, earnings, proceeds, margin, markup, cogs, gewinn, marge, benefi*, ganancia, lucro, margem, utile, winst",
    ),
  },
  // The tax on a discount is neither a discount nor the line's tax.
  {
    kind: "other",
    fits: new RegExp(`^${anyOf(TAX)} .*${anyOf(DISCOUNT)}|${anyOf(DISCOUNT)} ${anyOf(TAX)}$`),
  },
  { kind: "shipping_discount", fits: both(SHIPPING, DISCOUNT) },
  { kind: "other", fits: new RegExp(`${anyOf(TAX)} (on )?(fees?|commission)`) },
  { kind: "deduction", fits: anyWord("^tarifas? (venda|venta), ^cargos? por venta") },
  { kind: "shipping_tax", fits: both(SHIPPING, TAX) },
  { kind: "other", fits: both(REFUND, `${TAX}, ${SHIPPING}, rate, cost, fees?, commission`) },
  { kind: "refund", fits: anyWord(REFUND) },
  { kind: "shipping_cost", fits: both(SHIPPING, "cost, costs, custo, label, expense*") },
  { kind: "shipping", fits: anyWord(SHIPPING) },
  { kind: "price", fits: anyWord("discount price, promo price, promotion price") },
  { kind: "discount", fits: anyWord(DISCOUNT) },
  { kind: "tax", fits: anyWord(TAX) },
  { kind: "tip", fits: anyWord("tip, tips, gratuity, trinkgeld, pourboire, propina, gorjeta, mancia, fooi") },
  {
    kind: "fee",
    fits: anyWord("gift wrap*, giftwrap, service charges?, surcharge, handling, packaging charges?"),
  },
  {
    kind: "deduction",
    fits: anyWord(
      "fee, fees, commission*, *gebuhr*, provision, frais, comision*, comissao, commissie, payout, payment processing",
    ),
  },
  {
    kind: "cost",
    fits: anyWord(
      "cost, costs, *kosten, einkauf*, ek, cout, achat, costo, coste, custo, acquisto, inkoop*, kostprijs, wholesale, buying",
    ),
  },
  {
    kind: "list_price",
    fits: anyWord(
      "list, listing, listprice, msrp, mrp, rrp, compare, uvp, listen*, listino, lista, tabela, catalog*, adviesprijs",
    ),
  },
  { kind: "price", fits: both(`${PRICE}, ${TOTAL}`, "unit, each, unitaire, unitari*, per item, einzel*") },
  { kind: "total", fits: both(PRICE, "*total, totale, totaal*, gesamt*, extended, ext, line(?! item), sum") },
  { kind: "price", fits: anyWord(`${PRICE}, ^rate$`) },
  { kind: "total", fits: anyWord(TOTAL) },
  { kind: "quantity", fits: anyWord("sold, shipped, ordered, purchased") },
];

export const amountKind: (phrase: string) => AmountKind | undefined = remembered((phrase) => {
  const bare = withoutQualifiers(phrase);
  return bare === "" && phrase !== "" ? "total" : RULES.find(({ fits }) => fits.test(bare))?.kind;
});

const CHARGE_WORDS = new RegExp(
  anyOf(
    TAX,
    SHIPPING,
    DISCOUNT,
    TOTAL,
    PRICE,
    REFUND,
    WITH,
    WITHOUT,
    `order, line, item, items, product, charges?, charged,
    fees?, rate, collected, and, to, partial, handling, percent, \\d+, frais, costs?, costo, coste, gastos, spese, taxa, kosten, buyer, customer,
    und, et, verpackung, bearbeitung*, traitement, packing,
    tips?, gratuity, gift, wrap*, giftwrap, service, surcharge, packaging`,
  ),
  "g",
);

/** "Shipping amount" names a charge and nothing else, unlike "Late delivery risk". */
export const namesOnlyCharge = (phrase: string): boolean =>
  !phrase.includes(" ") || phrase.replace(CHARGE_WORDS, "").trim() === "";
