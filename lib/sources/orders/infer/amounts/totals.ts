/** Decides what each stated total is: before or after the discount, with charges on top, or the order's. */
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import { type Amount, type Discount, type Fit, toleranceOf, valueOf } from "../formulas/arithmetic.ts";
import { amountRank, LINE_TOTALS, type Total } from "../formulas/explaining.ts";
import { type Figures, LINE_DISCOUNTS } from "../formulas/figures.ts";
import { coreRank } from "../formulas/kinds.ts";
import { isNamedForOrder } from "../formulas/scope.ts";
import { looksLikeTax, type Taxed } from "../formulas/tax_rates.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { RANK } from "../headers/vocabulary.ts";
import { chargesOf } from "./charges.ts";

export const lineDiscountsOf = ({ draft }: Figures): Discount[] =>
  LINE_DISCOUNTS.flatMap((form) => {
    const column = draft.column(form);
    return column && sizesOf(column).length > 0 ? [{ column, form }] : [];
  }).slice(0, 1);

function readOrderTotal(figures: Figures, { column, fit }: Total): void {
  const { draft } = figures;
  if (
    fit?.terms.some(({ column, sign, isRate }) => isRate || (sign < 0 && column.kind !== "shipping_discount"))
  ) return;
  const isSubtotal = says(column, SAYS.subtotal) || says(column, SAYS.net) ||
    (draft.column("order_total") && (fit || !says(column, SAYS.total))) ||
    (fit?.terms.length === 0 && !says(column, SAYS.total));
  if (!isSubtotal || (fit && fit.terms.length > 0)) return draft.assign("order_total", column);
  if (draft.column("order_subtotal")) return;
  draft.assign("order_subtotal", column);
  if (fit?.discounts.some(({ form }) => form === "order_discount")) {
    draft.state("subtotal_is_discounted", "true");
  }
}

/** An order's total that equals an amount after discounts is after them too. */
const repeatsDiscountedTotal = ({ draft }: Figures, base: Amount, column: Column): boolean =>
  draft.column("line_total") === base.column && isNamedForOrder(column) && says(column, SAYS.total) &&
  !says(column, SAYS.subtotal);

/** A total that is left out here was explained, but is none of those that a line can state. */
function readExplainedTotal(figures: Figures, base: Amount, column: Column, { discounts, terms }: Fit): void {
  const { draft } = figures;
  const isOrderDiscounted = discounts.some(({ column }) => column === draft.column("order_discount"));
  const ignoresDiscount = discounts.length === 0 && lineDiscountsOf(figures).length > 0;
  const added = terms.filter(({ sign, isRate, column }) =>
    !isRate && (sign > 0 || column.kind === "shipping_discount")
  );
  if (isOrderDiscounted) {
    if (added.length === terms.length) draft.assign("order_total", column);
  } else if (terms.length > 0) {
    const charges = chargesOf(figures).filter((charge) =>
      !figures.isOfOrder(charge) || !figures.hasOrdersOfSeveralLines
    );
    const holdsAll = added.length === terms.length && charges.length === terms.length;
    if (holdsAll && !ignoresDiscount) draft.assign("line_total_charged", column);
  } else if (!ignoresDiscount) draft.assign("line_total", column);
  else if (!repeatsDiscountedTotal(figures, base, column)) draft.assign("line_gross", column);
}

const isNamedNet = (column: Column): boolean => says(column, SAYS.net) || says(column, SAYS.discounted);

/** A net total that is simply the price times the quantity shows that the discount is already off the price. */
function readDiscountedPrice(figures: Figures, base: Amount, totals: Total[]): void {
  const { draft } = figures;
  const isUnproven = lineDiscountsOf(figures).length > 0 && totals.every(({ fit }) => !fit?.discounts.length);
  const net = totals.find(({ column, fit, isOfOrder }) =>
    fit?.terms.length === 0 && !isOfOrder && (isNamedNet(column) || says(base.column, SAYS.discounted))
  );
  if (!isUnproven || !net || !base.isPerUnit || draft.isSettled("unit_price", "line_total")) return;
  draft.note(
    `${quoted(base.column)} gives ${quoted(net.column)} without the discount, so that is already off`,
  );
  draft.release("unit_price");
  draft.assign("line_total", net.column);
}

/** A net total below the price is what was paid, though no column may say what came off. */
function readLowerNet(figures: Figures, base: Amount, totals: Total[]): void {
  const net = totals.find(({ column, fit, isOfOrder }) => !fit && !isOfOrder && isNamedNet(column));
  if (!net || !base.isPerUnit || figures.free("deduction", "cost").length > 0) return;
  if (gapsOf(figures, base, net.column).every(({ tax }) => tax <= 0)) {
    figures.draft.assign("line_total", net.column);
  }
}

/** What the total has above the line's own amount, on each row that states both. */
function gapsOf(figures: Figures, base: Amount, total: Column): Taxed[] {
  const formula = { discounts: lineDiscountsOf(figures), terms: [] };
  const toleranceAt = toleranceOf(total, figures.quantity);
  return figures.draft.rows.filter((row) => total.numbers[row] !== null && sizeAt(base.column, row) > 0).map(
    (row) => {
      const net = valueOf(base, formula, figures.quantity, [row]);
      const gap = sizeAt(total, row) - net;
      return { net, tax: Math.abs(gap) <= toleranceAt([row]) ? 0 : gap };
    },
  );
}

/** A total that often disagrees with the price is what was paid, unless it only adds a tax or a flat charge. */
function outweighsPrice(gaps: Taxed[]): boolean {
  const differing = gaps.filter(({ tax }) => tax !== 0);
  const amounts = new Set(differing.map(({ tax }) => tax.toFixed(2)));
  const isFlatCharge = differing.every(({ tax }) => tax > 0) &&
    amounts.size <= Math.min(5, differing.length / 2);
  return differing.length > Math.max(1, 0.05 * gaps.length) && !isFlatCharge && !looksLikeTax(differing);
}

const isVague = (column: Column): boolean =>
  coreRank(column) >= RANK.usual && !says(column, SAYS.total) && !isNamedNet(column);

/** A vaguely named amount that is many times more or less than the line, such as a day's spending, is not its total. */
function isUnrelated(figures: Figures, base: Amount, column: Column): boolean {
  const isFarOff = ({ net, tax }: Taxed): boolean => tax > 4 * net || tax < -0.9 * net;
  return isVague(column) && shareOf(gapsOf(figures, base, column), isFarOff) >= NEARLY_ALL;
}

/** Nor is one that is zero on most lines, as the amount of a voucher or a credit is. */
function isOccasional({ draft }: Figures, base: Amount, column: Column): boolean {
  const priced = draft.rows.filter((row) => sizeAt(base.column, row) > 0);
  return isVague(column) && shareOf(priced, (row) => column.numbers[row] === 0) > 0.5;
}

function readUnexplainedTotal(figures: Figures, base: Amount, column: Column): void {
  const { draft } = figures;
  if (isUnrelated(figures, base, column)) return;
  const isNamedWithTax = says(column, SAYS.withTax) || says(column, SAYS.gross) ||
    says(base.column, SAYS.net);
  if (isNamedWithTax && looksLikeTax(gapsOf(figures, base, column))) {
    draft.note(`${quoted(column)} adds a tax that no column states, so it is not read`);
  } else draft.assign(says(column, SAYS.gross) ? "line_gross" : "line_total", column);
}

export function readTotals(figures: Figures, base: Amount, totals: Total[]): void {
  const { draft } = figures;
  const free = totals.filter(({ column }) => draft.free.includes(column) && sizesOf(column).length > 0)
    .sort((left, right) =>
      Number(!left.fit) - Number(!right.fit) || amountRank(left.column) - amountRank(right.column)
    );
  const isConfirmed = free.some(({ fit, isOfOrder }) =>
    fit && !isOfOrder && fit.terms.length + fit.discounts.length > 0
  );
  readDiscountedPrice(figures, base, free);
  if (!isConfirmed) readLowerNet(figures, base, free);
  for (const total of free.filter(({ column }) => draft.free.includes(column))) {
    const { column, fit, isOfOrder } = total;
    if (isOfOrder) readOrderTotal(figures, total);
    else if (draft.isEmptied("line_total") || isOccasional(figures, base, column)) continue;
    else if (fit) readExplainedTotal(figures, base, column, fit);
    else if (!draft.column("line_total", "line_total_charged") && !isConfirmed) {
      readUnexplainedTotal(figures, base, column);
    }
  }
  // A row without a price still has its total.
  const blank = totals.find(({ column }) => coreRank(column) < RANK.usual && column.values.length === 0);
  if (!draft.column(...LINE_TOTALS)) draft.assign("line_total", blank?.column);

  const total = draft.column("line_total");
  // Some reports give a return a total, but no gross amount.
  const gross = draft.column("line_gross");
  if (gross && draft.rows.some((row) => gross.numbers[row] === 0 && sizeAt(total, row) > 0)) {
    draft.release("line_gross");
  }
  const isCompared = draft.column("unit_price", "line_gross") === base.column &&
    !draft.isSettled("unit_price");
  if (!total || !isCompared) return;
  const gaps = gapsOf(figures, base, total);
  const mayBePayout = isNamedNet(total) && figures.stated(["deduction"]).length > 0 &&
    gaps.every(({ tax }) => tax <= 0);
  if (outweighsPrice(gaps) && !mayBePayout) draft.state("total_counts", "true");
}
