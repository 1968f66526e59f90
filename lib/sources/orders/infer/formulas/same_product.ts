/** A product tends to keep its price, so its lines show how an amount depends on the quantity and the discount. */
import { type Column, NEARLY_ALL, quoted, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import { type Amount, unitsAt } from "./arithmetic.ts";
import type { Figures } from "./figures.ts";
import { hasUsualRates } from "./tax_rates.ts";

type Price = (row: number) => number;

/**
 * For each of two ways to work out a price, how often only that way gives a product the same price as on its
 * line before.
 */
export function steadierPrice(figures: Figures, one: Price, other: Price): { one: number; other: number } {
  const votes = { one: 0, other: 0 };
  const lastRows = new Map<string, number>();
  for (
    const row of figures.draft.rows.filter((row) => one(row) > 0 && Number.isFinite(one(row) + other(row)))
  ) {
    const product = figures.productAt(row);
    const last = lastRows.get(product);
    lastRows.set(product, row);
    if (last === undefined || product.trim() === "") continue;
    const keeps = (price: Price): boolean => Math.abs(price(row) - price(last)) <= 0.0101;
    if (keeps(one) !== keeps(other)) votes[keeps(one) ? "one" : "other"]++;
  }
  return votes;
}

/** Votes for a reading count only if hardly any are against it. */
export const outweigh = (votes: number, against: number): boolean => votes > 5 * against;

/**
 * Whether an amount that nothing else explains is a unit's or the line's. The values overrule a vague header when
 * they show it twice. Otherwise the header or the setting stands, and the doubt is asked.
 */
export function perUnitOrLine(figures: Figures, named: Amount, isFirm: boolean): Amount {
  const { draft, quantity } = figures;
  const { column, isPerUnit } = named;
  const votes = steadierPrice(
    figures,
    (row) => sizeAt(column, row),
    (row) => sizeAt(column, row) / unitsAt(quantity, row),
  );
  const against = isPerUnit ? votes.other : votes.one;
  const inFavour = isPerUnit ? votes.one : votes.other;
  const otherName = isPerUnit ? "line_total" : "unit_price";
  if (draft.isSettled(otherName)) return named;
  if (isPerUnit && !isFirm && against + inFavour === 0 && isTaxedAsLine(figures, column)) {
    const name = figures.free("discount").length > 0 ? "line_gross" : "line_total";
    draft.ask(`columns.${name}`, "sales", [
      `${quoted(column)} was read as ${meaning(false)}, since the line's tax is a usual share of it alone.`,
      `If that is right, ${draft.advice(name, column)} and ${draft.advice("unit_price")}.`,
      `If it is ${meaning(true)}, ${draft.advice("unit_price", column)}.`,
    ]);
    return { column, isPerUnit: false };
  }
  if (!outweigh(against, inFavour)) return named;
  if (against >= 2 && !isFirm) {
    draft.note(`${quoted(column)} ${behaviour(isPerUnit)}, so it is ${meaning(!isPerUnit)}`);
    return { column, isPerUnit: !isPerUnit };
  }
  if (against >= 2 || !isFirm || draft.isSettled("unit_price", "line_total")) {
    ask(figures, column, isPerUnit);
  }
  return named;
}

/** Whether the tax on lines of several units is a usual rate of the price, and not of the price times the quantity. */
function isTaxedAsLine(figures: Figures, price: Column): boolean {
  const { draft, quantity } = figures;
  const tax = figures.free("tax").find((column) => !figures.isTaxRate(column) && sizesOf(column).length > 0);
  const [discount] = figures.free("discount");
  const rows = draft.rows.filter((row) => sizeAt(discount, row) === 0 && sizeAt(tax, row) > 0);
  const hasRates = (units: (row: number) => number): boolean =>
    hasUsualRates(rows.map((row) => ({ net: sizeAt(price, row) * units(row), tax: sizeAt(tax, row) })));
  const rateAt = (row: number): number => sizeAt(tax, row) / sizeAt(price, row);
  const single = rows.find((row) => unitsAt(quantity, row) === 1);
  const several = rows.filter((row) => unitsAt(quantity, row) > 1);
  const isTaxedAsSingle = (row: number): boolean => Math.abs(rateAt(row) / rateAt(single!) - 1) < 0.05;
  if (single !== undefined && !figures.isOfOrder(tax!) && shareOf(several, isTaxedAsSingle) >= NEARLY_ALL) {
    return true;
  }
  return rows.length > 1 && hasRates(() => 1) && !hasRates((row) => unitsAt(quantity, row));
}

const meaning = (isPerUnit: boolean): string =>
  isPerUnit ? "the price of one unit" : "the whole line's amount";
const behaviour = (wasPerUnit: boolean): string =>
  wasPerUnit ? "grows with a product's quantity" : "stays the same whatever a product's quantity";

function ask({ draft }: Figures, column: Column, isPerUnit: boolean): void {
  const name = isPerUnit ? "unit_price" : "line_total";
  const otherName = isPerUnit ? "line_total" : "unit_price";
  draft.ask(`columns.${otherName}`, "sales", [
    `${quoted(column)} was read as ${meaning(isPerUnit)}, but it ${behaviour(isPerUnit)}.`,
    `If it was read rightly, ${draft.advice(otherName)}.`,
    `If it is ${meaning(!isPerUnit)}, ${draft.advice(otherName, column)} and ${draft.advice(name)}.`,
  ]);
}
