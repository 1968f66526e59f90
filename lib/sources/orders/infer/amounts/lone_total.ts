/** Decides what a line's total is in a file that has no price to compare it with. */
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { type Amount, lineNet, unitsAt, valueOf } from "../formulas/arithmetic.ts";
import { LINE_TOTALS, type Total } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { outweigh, steadierPrice } from "../formulas/same_product.ts";
import { isNamedForLine, isNamedForOrder, showsOneAmount } from "../formulas/scope.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { chargesOf } from "./charges.ts";
import { lineDiscountsOf } from "./totals.ts";

/** Whether the only amount of a file's lines is their order's. Asks if the header does not say so. */
export function isTotalOfOrder(figures: Figures, column: Column): boolean {
  const { draft, quantity } = figures;
  const scope = figures.scope(column);
  if (!draft.free.includes(column) || isNamedForLine(column) || !showsOneAmount(scope)) return false;
  if (isNamedForOrder(column) || scope.once > 0) return true;
  if (scope.repeated === 0) return false;
  // Some shops sell everything at one price.
  const prices = draft.rows.map((row) => sizeAt(column, row) / unitsAt(quantity, row));
  if (figures.orders.length >= 5 && shareOf(prices, (price) => price === prices[0]) === 1) return false;

  const isOfOrder = scope.repeated > 1 || figures.orders.some((rows) => rows.length > 2);
  draft.ask(isOfOrder ? "columns.order_total" : "columns.line_total", "sales", [
    `${quoted(column)} is the same on different lines of an order.`,
    `It was read as ${isOfOrder ? "the order's total, which its lines share" : "each line's own total"}.`,
    `If it is the order's, ${draft.advice("order_total", column)}.`,
    `If it is each line's, ${draft.advice("line_total", column)}.`,
  ]);
  return isOfOrder;
}

function askIfBefore(draft: Draft, amount: Column, discount: Column): true {
  draft.ask("columns.line_gross", "discounts", [
    `${quoted(amount)} was read as the amount before ${quoted(discount)} comes off.`,
    `If that is right, ${draft.advice("line_gross", amount)}.`,
    `If the discount is already taken off, ${draft.advice("line_total", amount)}.`,
  ]);
  return true;
}

/** Whether each discount is a whole percentage of the amount itself, and not of the two together. */
function isPercentageOf({ rows }: Draft, discount: Column, amount: Column): boolean {
  const discounted = rows.filter((row) => sizeAt(discount, row) > 0 && sizeAt(amount, row) > 0);
  const fits = (wholeAt: (row: number) => number): boolean =>
    shareOf(discounted, (row) => {
      const percent = Math.round(100 * sizeAt(discount, row) / wholeAt(row));
      return Math.abs(percent * wholeAt(row) / 100 - sizeAt(discount, row)) <= 0.0051;
    }) >= NEARLY_ALL;
  return discounted.length >= 3 && fits((row) => sizeAt(amount, row)) &&
    !fits((row) => sizeAt(amount, row) + sizeAt(discount, row));
}

function isBeforeDiscount(figures: Figures, column: Column, totals: Total[]): boolean {
  const { draft, quantity } = figures;
  const [discount] = lineDiscountsOf(figures);
  if (!discount) return false;
  const fits = totals.flatMap(({ fit }) => fit ?? []);
  if (fits.some(({ discounts }) => discounts.some(({ column }) => column === discount.column))) return true;
  if (says(column, SAYS.gross) || says(column, SAYS.undiscounted) || column.kind === "price") return true;
  // In a statement whose columns add up, "Sales excl. tax" stands beside its negative promotions.
  const isNetOfTaxAlone = says(column, SAYS.net) && says(column, /\b(tax|vat)\b/) && !says(column, /\bnet/);
  if (isNetOfTaxAlone && discount.column.numbers.some((number) => number! < 0)) {
    return askIfBefore(draft, column, discount.column);
  }
  if (fits.length > 0 || says(column, SAYS.net) || says(column, SAYS.discounted)) return false;

  const undone = (row: number): number => {
    const nothing = lineNet(0, [discount], quantity, row);
    return (sizeAt(column, row) - nothing) / (lineNet(1, [discount], quantity, row) - nothing);
  };
  const votes = steadierPrice(
    figures,
    (row) => sizeAt(column, row) / unitsAt(quantity, row),
    (row) => undone(row) / unitsAt(quantity, row),
  );
  if (votes.one >= 2 && outweigh(votes.one, votes.other)) return true;
  const mayBeBefore = says(column, SAYS.subtotal) ||
    (discount.form === "discount" && isPercentageOf(draft, discount.column, column));
  if (!mayBeBefore || outweigh(votes.other, votes.one)) return false;
  return askIfBefore(draft, column, discount.column);
}

/** A total beside a stated shipping charge, fee or tip may hold it. Tax alone is left to `tax.ts`. */
function holdsCharges(figures: Figures, column: Column, totals: Total[], isOrderFile: boolean): boolean {
  const { draft } = figures;
  const charges = chargesOf(figures, ["shipping", "fee", "tip"]).filter((charge) =>
    !figures.hasOrdersOfSeveralLines || !figures.isOfOrder(charge)
  );
  const isGoods = isNamedForLine(column) || [SAYS.net, SAYS.subtotal].some((words) => says(column, words)) ||
    totals.some(({ fit }) => fit?.terms.some(({ sign }) => sign > 0));
  if (charges.length === 0 || isGoods || !(says(column, SAYS.total) || isOrderFile)) return false;
  const isTooSmall = draft.rows.some((row) =>
    sizeAt(column, row) > 0 && sizeAt(column, row) < sizeAt(charges[0], row)
  );
  if (isTooSmall) return false;
  if (says(column, SAYS.total) && (isOrderFile || isNamedForOrder(column))) return true;
  draft.ask("columns.line_total", "sales", [
    `${quoted(column)} was read as the goods alone, without ${quoted(charges[0])}.`,
    `If that is right, ${draft.advice("line_total", column)}.`,
    `If it holds the shipping, tax and other charges, ${draft.advice("line_total_charged", column)}.`,
  ]);
  return false;
}

export function readLoneTotal(figures: Figures, column: Column, totals: Total[], isOrderFile: boolean): void {
  const { draft } = figures;
  if (LINE_TOTALS.some((name) => draft.column(name) === column)) return;
  if (isBeforeDiscount(figures, column, totals)) draft.assign("line_gross", column);
  else if (holdsCharges(figures, column, totals, isOrderFile)) draft.assign("line_total_charged", column);
  else draft.assign("line_total", column);
}

/** An order's total that is below its subtotal shows a discount that no column states. */
export function askAboutLowerTotal(figures: Figures, base: Amount, totals: Total[]): void {
  const { draft, hasOrdersOfSeveralLines } = figures;
  const subtotal = base.column;
  const charged = draft.column("line_total_charged");
  const isCompared = draft.column("sku", "product_name") || hasOrdersOfSeveralLines ||
    (charged && draft.column("line_total") !== subtotal);
  if (isCompared || draft.isSettled(...LINE_TOTALS) || !says(subtotal, SAYS.subtotal)) return;
  const explanations = draft.columns.filter(({ kind }) =>
    ["discount", "refund", "deduction"].includes(kind ?? "")
  );
  const expectedAt = ({ column, fit }: Total, row: number): number =>
    fit && column === charged ? valueOf(base, fit, figures.quantity, [row]) - 0.01 : sizeAt(subtotal, row);
  const isLower = (total: Total): boolean =>
    says(total.column, SAYS.total) && !says(total.column, SAYS.subtotal) &&
    draft.rows.some((row) =>
      sizeAt(total.column, row) > 0 && sizeAt(total.column, row) < expectedAt(total, row) - 0.011 &&
      explanations.every((other) => sizeAt(other, row) === 0)
    );
  const lower = totals.find(isLower)?.column;
  if (!lower) return;
  const total = charged ?? draft.column("order_total") ?? lower;
  draft.ask("columns.line_total", "sales", [
    `${quoted(subtotal)} was read as the sales,`,
    `but ${quoted(lower)} is lower on some rows, as if after a discount.`,
    `If the reading is right, ${draft.advice("line_total", subtotal)}.`,
    `To go by what was paid, ${draft.advice("line_total_charged", total)},`,
    "and map the shipping and the tax that it holds as order_shipping and order_tax.",
  ]);
}

/** A total with charges on top can only give back those that are read as its row's own. */
export function keepChargesOnLines({ draft, hasOrdersOfSeveralLines }: Figures, names: string[]): void {
  if (!draft.column("line_total_charged") || hasOrdersOfSeveralLines) return;
  for (const name of names.filter((name) => !draft.isSettled(`order_${name}`))) {
    draft.rename(`order_${name}`, name);
  }
}
