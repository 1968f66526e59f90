/** Works out a file's amounts: the arithmetic first, and then the headers. */
import { isSum } from "../columns/calculated.ts";
import { says, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import type { Amount, Fit } from "../formulas/arithmetic.ts";
import { amountRank, explainTotals, fitsOf, ofLine } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { currencyIn } from "../headers/phrases.ts";
import { RANK, rankOf } from "../headers/vocabulary.ts";
import { chooseBase } from "./base_amount.ts";
import { CHARGES, readCharges } from "./charges.ts";
import { readDiscounts } from "./discounts.ts";
import { askAboutLowerTotal, isTotalOfOrder, keepChargesOnLines, readLoneTotal } from "./lone_total.ts";
import { readSalePrice } from "./sale_price.ts";
import { readTax } from "./tax.ts";
import { readTotals } from "./totals.ts";

export const LINE_AMOUNTS = ["unit_price", "line_total", "line_gross", "line_total_charged"];

/** A line has one discount, so where two come off, only its total is right. */
function goByTotal(draft: Draft): void {
  if (!draft.column("line_total", "line_total_charged")) return;
  draft.release("unit_price");
  draft.release("line_gross");
  draft.note(
    "two discounts come off each line, so its total counts, and only one of them shows as a discount",
  );
}

/** In a report, a net total is the gross one less discounts and refunds. This gives that formula. */
function deductionsOf(figures: Figures, total: Amount): Fit | undefined {
  if (total.isPerUnit || figures.free("refund").length === 0) return undefined;
  return figures.free("total").filter((column) => column !== total.column)
    .map((column) => figures.fit(ofLine(column), total))
    .find((fit) => fit?.terms.some(({ column }) => column.kind === "refund"));
}

function readLineAmounts(figures: Figures, base: Amount, isOrderFile: boolean): void {
  const { draft } = figures;
  const totals = explainTotals(figures, base);
  const fits = fitsOf(figures, base);
  const [fullest] = fits.toSorted((left, right) => right.discounts.length - left.discounts.length);

  if (base.isPerUnit) draft.assign("unit_price", base.column);
  const deductions = deductionsOf(figures, base);
  // Refunds that are already off the total must not come off again.
  for (const { column } of deductions?.terms ?? []) if (column.kind === "refund") column.kind = "other";
  const proven = [fullest, deductions].find((fit) => fit?.discounts.length);
  readDiscounts(figures, base, proven?.discounts ?? []);
  readCharges(figures, base, fits.flatMap(({ terms }) => terms));
  if (!base.isPerUnit) readLoneTotal(figures, base.column, totals, isOrderFile);
  readTotals(figures, base, totals);
  keepChargesOnLines(figures, CHARGES);
  const lineDiscounts = fullest?.discounts.filter(({ form }) => form !== "order_discount") ?? [];
  if (lineDiscounts.length > 1 && !isSum(lineDiscounts[0].column)) goByTotal(draft);
  readSalePrice(draft);
  readTax(figures, base, totals);
  if (!base.isPerUnit) askAboutLowerTotal(figures, base, totals);
}

/** Lines without amounts of their own share their order's. */
function readOrderAmounts(figures: Figures): void {
  const { draft } = figures;
  readDiscounts(figures, undefined, []);
  readCharges(figures, undefined, []);
  const totals = figures.free("total").filter((column) =>
    sizesOf(column).length > 0 && figures.isOfOrder(column)
  );
  for (const column of totals.sort((left, right) => amountRank(left) - amountRank(right))) {
    draft.assign(
      says(column, SAYS.subtotal) || says(column, SAYS.net) ? "order_subtotal" : "order_total",
      column,
    );
  }
}

/** A row that stands for an order also gives its amounts to the order's lines, if they come. */
function liftToOrder(draft: Draft): void {
  for (const name of [...CHARGES.filter((name) => name !== "shipping_tax"), "line_refund"]) {
    if (!draft.isSettled(name)) draft.rename(name, `order_${name.replace("line_", "")}`);
  }
  draft.assign("order_total", draft.column("line_total_charged"));
  draft.assign("order_subtotal", draft.column("line_gross"));
  const total = draft.column("line_total");
  if (total) {
    draft.assign(
      says(total, SAYS.total) && !draft.column("order_total") ? "order_total" : "order_subtotal",
      total,
    );
  }
  if (draft.isSettled("discount")) return;
  draft.assign("order_discount", draft.column("discount"));
  // Without a total after it, the discount would come off twice.
  if (!draft.column("line_total", "line_total_charged")) draft.release("discount");
}

/** In a file of whole orders, each row's amounts are worked out as a line's are. */
export function readAmounts(figures: Figures, isOrderFile: boolean): void {
  const { draft } = figures;
  if (isOrderFile && !draft.isSettled(...LINE_AMOUNTS)) {
    draft.assign("line_gross", draft.column("order_subtotal"));
    draft.assign("line_total_charged", draft.column("order_total"));
  }
  const base = chooseBase(figures);
  if (base && (base.isPerUnit || isOrderFile || !isTotalOfOrder(figures, base.column))) {
    readLineAmounts(figures, base, isOrderFile);
  } else readOrderAmounts(figures);
  if (isOrderFile && !figures.hasOrdersOfSeveralLines) liftToOrder(draft);

  const currency = currencyIn(draft.column(...LINE_AMOUNTS, "order_subtotal", "order_total")?.header ?? "");
  if (!currency || draft.isSettled("currency")) return;
  // Beside "Amount (USD)", a "Transaction Currency" is what the amount was converted from.
  const column = draft.column("currency");
  if (column && rankOf("currency", column) === RANK.usualVague) draft.release("currency");
  draft.state("currency", currency);
}
