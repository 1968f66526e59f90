/** Chooses the amount from which a line's others follow: its price, or else one of its totals. */
import {
  type Column,
  hasCents,
  NEARLY_ALL,
  quoted,
  says,
  shareOf,
  sizeAt,
  sizesOf,
} from "../columns/column.ts";
import { type Amount, lineAmount } from "../formulas/arithmetic.ts";
import { amountRank, LINE_TOTALS, ofLine, ofUnit, support, totalsOf } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { coreRank } from "../formulas/kinds.ts";
import { perUnitOrLine } from "../formulas/same_product.ts";
import { isNamedForOrder } from "../formulas/scope.ts";
import { looksLikeTax } from "../formulas/tax_rates.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { bestOf, RANK } from "../headers/vocabulary.ts";

function hasTaxBetween({ draft, quantity }: Figures, lower: Amount, higher: Amount): boolean {
  const lines = draft.rows.map((row) => {
    const net = lineAmount(lower, quantity, row);
    return { net, tax: lineAmount(higher, quantity, row) - net };
  });
  return shareOf(lines, ({ tax }) => tax > 0.0101) > 0.5 && looksLikeTax(lines);
}

/** Whether `net` is the same sale as `gross`, without a tax that no column states. */
function isWithoutTax(figures: Figures, net: Amount, gross: Amount): boolean {
  const isNamed = says(net.column, SAYS.net) || says(gross.column, SAYS.withTax) ||
    (says(net.column, SAYS.subtotal) && says(gross.column, SAYS.total) && !says(gross.column, SAYS.ofLine));
  return isNamed &&
    figures.free("tax", "deduction", "discount").every((column) => figures.isTaxRate(column)) &&
    hasTaxBetween(figures, net, gross);
}

/** Whether a stated discount is just what lies between two amounts. */
function hasDiscountBetween(figures: Figures, lower: Column, higher: Column): boolean {
  const gap = (row: number): number => sizeAt(higher, row) - sizeAt(lower, row);
  return figures.free("discount").some((discount) => {
    const rows = figures.draft.rows.filter((row) => gap(row) !== 0 || sizeAt(discount, row) > 0);
    return shareOf(rows, (row) => Math.abs(gap(row) - sizeAt(discount, row)) < 0.0101) >= NEARLY_ALL;
  });
}

/** Whether `lower` is left of `higher` after a discount, by the arithmetic, or by its name if it never exceeds it. */
function isLeftOf(figures: Figures, lower: Column, higher: Column): boolean {
  if (hasDiscountBetween(figures, lower, higher)) return true;
  const words = [SAYS.net, SAYS.discounted, ...lower.kind === "price" ? [SAYS.selling] : []];
  const isNamed = words.some((word) => says(lower, word) && !says(higher, word));
  const isLower = (row: number): boolean =>
    sizeAt(lower, row) > 0 && sizeAt(lower, row) <= sizeAt(higher, row);
  return isNamed && shareOf(figures.draft.rows, isLower) >= NEARLY_ALL;
}

/** The arithmetic decides, then the headers, then the order of `all`. Two that stay equal refuse the file. */
function choose(figures: Figures, all: Amount[], name: string): Amount | undefined {
  const candidates = all.filter((gross) =>
    !all.some((net) => net.isPerUnit === gross.isPerUnit && isWithoutTax(figures, net, gross))
  );
  const supported = bestOf(candidates, (amount) => -Math.round(100 * support(figures, amount)));
  // What is left after a commission is named "net" too.
  const left = supported.filter(({ column }) =>
    figures.free("deduction").length === 0 &&
    supported.some((other) => isLeftOf(figures, column, other.column))
  );
  const best = bestOf(left.length > 0 ? left : supported, ({ column }) => amountRank(column));
  const rivals = best.filter(({ isPerUnit }) => isPerUnit === best[0].isPerUnit).map(({ column }) => column);
  if (rivals.some(({ numbers }) => numbers.join() !== rivals[0].numbers.join())) {
    figures.draft.problems.push({ names: [name], rivals });
  }
  return best[0];
}

const lineTotalsOf = (figures: Figures): Column[] =>
  totalsOf(figures).filter((column) => !figures.isOfOrder(column) && sizesOf(column).length > 0);

/** A price gives way to a total that is without its tax, that hides a quantity, or that has a far better header. */
function givesWay(figures: Figures, price: Amount): boolean {
  const { draft } = figures;
  const totals = lineTotalsOf(figures);
  if (totals.some((total) => isWithoutTax(figures, ofLine(total), price))) return true;
  const [total] = totals;
  if (!total || support(figures, price) > 0) return false;
  const isMultiple = (row: number): boolean => {
    const units = sizeAt(total, row) / sizeAt(price.column, row);
    return Math.abs(units - Math.round(units)) < 0.01;
  };
  const isOfProduct = Boolean(draft.column("sku", "product_name"));
  if (!figures.quantity && (!isOfProduct || shareOf(draft.rows, isMultiple) >= NEARLY_ALL)) return true;
  const isVague = coreRank(price.column) === RANK.usual && !says(price.column, SAYS.perUnit);
  const isTotalPlain = coreRank(total) < RANK.usual || draft.isSettled(...LINE_TOTALS);
  return isVague && isTotalPlain && !hasTaxBetween(figures, price, ofLine(total));
}

function choosePrice(figures: Figures): Amount | undefined {
  const { draft } = figures;
  const mapped = draft.column("unit_price");
  if (draft.isSettled("unit_price")) return mapped && ofUnit(mapped);
  const prices = figures.free("price").filter((column) => column.level !== "order");
  const mayBeOfLine = prices.filter((column) =>
    !says(column, SAYS.perUnit) && !draft.isSettled("line_total")
  );
  const price = choose(figures, [...prices.map(ofUnit), ...mayBeOfLine.map(ofLine)], "unit_price");
  if (!price || draft.isEmptied("line_total") || !givesWay(figures, price)) return price;
  draft.note(`${quoted(price.column)} does not give the line's total, so it is not read`);
  for (const column of prices) column.kind = "other";
  return undefined;
}

const isFirmTotal = (column: Column): boolean =>
  says(column, SAYS.total) || says(column, SAYS.subtotal) || coreRank(column) === RANK.core;

function chooseTotal(figures: Figures): Amount | undefined {
  const { draft } = figures;
  const mapped = draft.column(...LINE_TOTALS);
  if (mapped || draft.isEmptied("line_total")) return mapped && ofLine(mapped);
  const totals = figures.free("total").filter((column) => column.level !== "order");
  const own = totals.filter((column) => !figures.isOfOrder(column));
  const usable = own.length > 0 ? own : totals;
  const mostFilled = Math.max(...usable.map((column) => sizesOf(column).length));
  const candidates = usable.filter((column) => sizesOf(column).length >= mostFilled / 2);
  const mayBePrices = candidates.filter((column) =>
    figures.quantity && !draft.isSettled("unit_price") && !isFirmTotal(column)
  );
  return choose(figures, [...candidates.map(ofLine), ...mayBePrices.map(ofUnit)], "line_total");
}

/** A "final price" that exceeds the price wherever there are several units is the line's total. */
function findTotalsAmongPrices(figures: Figures): void {
  const prices = figures.free("price");
  const several = figures.draft.rows.filter((row) => sizeAt(figures.quantity, row) > 1);
  for (const column of prices.filter((price) => says(price, SAYS.discounted) && !says(price, SAYS.perUnit))) {
    const exceeds = (price: Column): boolean =>
      shareOf(several, (row) => sizeAt(column, row) > 1.3 * sizeAt(price, row) && sizeAt(price, row) > 0) >
        0.5;
    if (prices.some(exceeds)) column.kind = "total";
  }
}

/** An "order price" that is the same on all the lines of each order is the order's total. */
function findOrderTotalsAmongPrices(figures: Figures): void {
  for (const column of figures.free("price").filter(isNamedForOrder)) {
    const { repeated, varied } = figures.scope(column);
    if (repeated > 0 && varied === 0 && !says(column, SAYS.perUnit)) column.kind = "total";
  }
}

/** A list price that is the file's only amount is the price. Without a stated discount, less may have been paid. */
function chooseListPrice(figures: Figures): Amount | undefined {
  const { draft } = figures;
  const prices = figures.free("list_price").filter((column) => sizesOf(column).length > 0);
  const hasOther = figures.free("price", "total").length > 0 || figures.free(undefined).some(hasCents);
  if (prices.length !== 1 || hasOther || draft.isSettled("unit_price", ...LINE_TOTALS)) return undefined;
  if (figures.free("discount").length === 0) {
    draft.ask("columns.unit_price", "sales", [
      `No column says what was paid, so ${quoted(prices[0])} was read as the price.`,
      `If that is right, ${draft.advice("unit_price", prices[0])}.`,
    ]);
  }
  return ofUnit(prices[0]);
}

export function chooseBase(figures: Figures): Amount | undefined {
  findTotalsAmongPrices(figures);
  findOrderTotalsAmongPrices(figures);
  const base = choosePrice(figures) ?? chooseTotal(figures) ?? chooseListPrice(figures);
  if (!base || !figures.quantity || (!base.isPerUnit && figures.isOfOrder(base.column))) return base;
  const { column, isPerUnit } = base;
  const isConfirmed = support(figures, base) > support(figures, { column, isPerUnit: !isPerUnit });
  // A total that disagrees is asked about row by row.
  const isDisputed = isPerUnit && support(figures, base) === 0 &&
    lineTotalsOf(figures).some((total) => total !== column);
  if (isConfirmed || isDisputed) return base;
  const isMapped = !figures.draft.free.includes(column);
  return perUnitOrLine(
    figures,
    base,
    isMapped || (isPerUnit ? says(column, SAYS.perUnit) : isFirmTotal(column)),
  );
}
