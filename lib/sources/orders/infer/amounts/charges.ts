/** Finds shipping, tax, fees, tips and refunds, and whether each is a line's or its order's. */
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import { type Amount, lineAmount, type Term, unitsAt } from "../formulas/arithmetic.ts";
import type { Figures } from "../formulas/figures.ts";
import { isNamedForLine, isNamedForOrder } from "../formulas/scope.ts";
import { namesOnlyCharge, SAYS } from "../headers/amount_headers.ts";

export const CHARGES = ["shipping", "shipping_discount", "shipping_tax", "tax", "fee", "tip"];

/** The charge that a kind of column is, once a total is seen to hold it. */
const IF_CHARGED: Record<string, string> = { shipping_cost: "shipping", deduction: "fee" };

/** The columns of charges that have a meaning and hold any amount. */
export const chargesOf = ({ draft }: Figures, names = CHARGES): Column[] =>
  names.flatMap((name) => [name, `order_${name}`]).flatMap((name) => draft.column(name) ?? [])
    .filter((column) => sizesOf(column).length > 0);

/** `terms` are the charges that the file's totals bear out. */
export function readCharges(figures: Figures, base: Amount | undefined, terms: Term[]): void {
  const { draft } = figures;
  const termOf = (column: Column): Term | undefined => terms.find((term) => term.column === column);
  const likelihood = (column: Column): number =>
    (termOf(column) ? 4 : 0) + (sizesOf(column).length > 0 ? 2 : 0) + (says(column, SAYS.total) ? 1 : 0);
  for (const column of draft.free.sort((left, right) => likelihood(right) - likelihood(left))) {
    const term = termOf(column);
    const name = (term?.sign === 1 && IF_CHARGED[column.kind ?? ""]) || (column.kind ?? "");
    if (figures.isTaxRate(column)) draft.assign("tax_rate", column);
    if (!CHARGES.includes(name) || figures.isTaxRate(column) || draft.isSettled(name, `order_${name}`)) {
      continue;
    }
    const isPercentage = says(column, SAYS.percent) && !/\d/.test(column.phrase);
    if (!term && (isPercentage || !namesOnlyCharge(column.phrase))) continue;
    const isOfOrder = term && figures.hasOrdersOfSeveralLines
      ? term.isOnce
      : figures.isOfOrder(column) || isLikelyOfOrder(figures, column, term);
    if (!isOfOrder) draft.assign(name, column);
    else if (name !== "shipping_tax") draft.assign(`order_${name}`, column);
  }
  readRefunds(figures, base);
}

/** Where no order shows it, an amount is the order's if the file has such amounts, or if it is shipping. */
function isLikelyOfOrder(figures: Figures, column: Column, term?: Term): boolean {
  if (term || isNamedForLine(column) || figures.scope(column).varied > 0) return false;
  if (!figures.hasOrdersOfSeveralLines) return column.kind === "shipping" || column.kind === "refund";
  return figures.free("total").some((total) => figures.isOfOrder(total));
}

/** Where returns have rows of their own with a negative total, a column of refunds only repeats them. */
function repeatsReturns(figures: Figures, refund: Column): boolean {
  const refunded = figures.draft.rows.filter((row) => sizeAt(refund, row) > 0);
  return shareOf(refunded, (row) => figures.free("total").some(({ numbers }) => numbers[row]! < 0)) >=
    NEARLY_ALL;
}

/** A refund that exceeds what its goods are worth holds their tax or shipping too, if the file has any. */
const holdsCharges = (figures: Figures, refund: Column, worthAt: (row: number) => number): boolean =>
  chargesOf(figures).length > 0 &&
  figures.draft.rows.some((row) => sizeAt(refund, row) > worthAt(row) + 0.011);

/** An amount beside returned units is what those units cost, unless it holds charges too. */
function paysForReturnedUnits(figures: Figures, base: Amount | undefined, refund: Column): boolean {
  const { draft, quantity } = figures;
  const units = draft.column("refunded_quantity");
  if (!base || !units || (isNamedForOrder(refund) && figures.hasOrdersOfSeveralLines)) return false;
  const worthAt = (row: number): number =>
    lineAmount(base, quantity, row) * sizeAt(units, row) / unitsAt(quantity, row);
  return !holdsCharges(figures, refund, worthAt) && figures.scope(refund).repeated === 0;
}

/** The returned units give the goods' worth, where they stand beside every refund. */
function readLineRefund(figures: Figures, base: Amount | undefined, refund: Column): void {
  const { draft } = figures;
  if (draft.column("line_refund")) return;
  // A line without an amount sets no limit to its refund.
  const worthAt = (row: number): number => (base && lineAmount(base, figures.quantity, row)) || Infinity;
  if (!holdsCharges(figures, refund, worthAt)) return draft.assign("line_refund", refund);
  const units = draft.column("refunded_quantity");
  if (draft.rows.every((row) => sizeAt(refund, row) === 0 || sizeAt(units, row) > 0)) {
    return draft.note(`${quoted(refund)} holds charges too, so the returned units count instead`);
  }
  draft.assign("line_refund", refund);
  draft.ask("columns.line_refund", "returns", [
    `${quoted(refund)} exceeds some lines, so it may hold tax or shipping. It was read as refunded goods.`,
    `If that is right, ${draft.advice("line_refund", refund)}.`,
    `If it is all that was refunded of each order, ${draft.advice("order_refund", refund)}.`,
  ]);
}

function readRefunds(figures: Figures, base: Amount | undefined): void {
  const { draft, quantity } = figures;
  const countsUnits = (column: Column): boolean =>
    !says(column, SAYS.amount) && !/refund/.test(column.phrase) && sizesOf(column).length > 0 &&
    column.values.every((value) => /^-?\d+(\.0)?$/.test(value)) &&
    draft.rows.every((row) => sizeAt(column, row) <= sizeAt(quantity, row));
  draft.assign(
    "refunded_quantity",
    figures.free("refunded_quantity")[0] ?? figures.free("refund").find(countsUnits),
  );
  if (draft.isSettled("line_refund", "order_refund")) return;
  for (
    const column of figures.free("refund").filter((column) =>
      namesOnlyCharge(column.phrase) && !repeatsReturns(figures, column)
    )
  ) {
    const isOfOrder = figures.isOfOrder(column) || isLikelyOfOrder(figures, column);
    const isOfLine = !isOfOrder || paysForReturnedUnits(figures, base, column);
    if (isOfLine) readLineRefund(figures, base, column);
    else draft.assign("order_refund", column);
  }
}
