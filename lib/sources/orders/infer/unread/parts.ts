/** Speaks up about an unused column of money that may be inside the sales, or that may have to come off them. */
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
import { lineAmount } from "../formulas/arithmetic.ts";
import { LINE_TOTALS, ofLine, ofUnit } from "../formulas/explaining.ts";
import { type Figures, hasPercentSigns, LINE_DISCOUNTS } from "../formulas/figures.ts";
import { isNamedForLine } from "../formulas/scope.ts";
import { type AmountKind, SAYS } from "../headers/amount_headers.ts";
import { anyWord, currencyIn } from "../headers/phrases.ts";

/** The charge that each kind of column is, if a total holds it. */
const CHARGE_OF: Partial<Record<AmountKind, string>> = {
  deduction: "fee",
  fee: "fee",
  tip: "tip",
  shipping: "shipping",
  shipping_cost: "shipping",
  tax: "tax",
};

const PAID_BY_BUYER = anyWord("buyer, customer, attendee, guest, donor, booking, convenience, service, paid");
const PAID_BY_SELLER = anyWord(
  "seller, selling, merchant, referral, payout, label, expenses?, commission*, commissie, comision*, comissao, provision",
);

/** These headers have no kind of their own, and a total may hold their amounts all the same. */
const EXTRAS = anyWord("gift ?cards?, deposit, donations?, insurance");

const sumOf = (rows: number[], size: (row: number) => number): number =>
  rows.reduce((sum, row) => sum + size(row), 0);

const isShare = (column: Column): boolean => hasPercentSigns(column) || says(column, SAYS.percent);

const isInCents = (column: Column): boolean =>
  sizesOf(column).every((size) => Math.abs(100 * size - Math.round(100 * size)) < 1e-6);

/** Money has a currency or two decimals throughout. Amounts that most rows lack are money if they have cents. */
function looksLikeMoney(column: Column, rows: number[]): boolean {
  if (!column.isNumeric || sizesOf(column).length === 0 || isShare(column) || !isInCents(column)) {
    return false;
  }
  const isWrittenAsMoney = currencyIn(column.header) !== undefined ||
    column.texts.every((text, row) => sizeAt(column, row) === 0 || /\p{Sc}|[.,]\d\d$/u.test(text!));
  return isWrittenAsMoney || (hasCents(column) && isOccasional(column, rows));
}

const isOccasional = (column: Column, rows: number[]): boolean =>
  shareOf(rows, (row) => sizeAt(column, row) > 0) <= 0.75;

/** A part never exceeds its whole. One that every row has is also far smaller, unlike a cost or another total. */
function mayBePartOf(column: Column, wholeAt: (row: number) => number, rows: number[]): boolean {
  const filled = rows.filter((row) => sizeAt(column, row) > 0);
  const isSmall = sumOf(rows, (row) => sizeAt(column, row)) <= sumOf(rows, wholeAt) / 2;
  return shareOf(filled, (row) => sizeAt(column, row) <= wholeAt(row) + 0.011) >= NEARLY_ALL &&
    (isSmall || isOccasional(column, rows));
}

/** Where no total confirms the prices, any money beside them may come off them, whatever its header. */
function askAboutReduction(figures: Figures, price: Column): void {
  const { draft, quantity } = figures;
  if (draft.column(...LINE_TOTALS, "order_subtotal", "order_total")) return;
  if (draft.isSettled(...LINE_DISCOUNTS, "order_discount", "line_refund")) return;
  const lineAt = (row: number): number => lineAmount(ofUnit(price), quantity, row);
  const reduction = figures.free(undefined, "total").find((column) =>
    looksLikeMoney(column, draft.rows) && mayBePartOf(column, lineAt, draft.rows)
  );
  if (!reduction) return;
  const form = LINE_DISCOUNTS.find((name) => draft.column(name)) ?? "discount";
  const discount = draft.column(form);
  draft.ask(`columns.${form}`, "sales", [
    `${quoted(reduction)} may be money off some lines, and was not taken off.`,
    discount
      ? "If it is a further discount, export each line's total too."
      : `If it is a discount, ${draft.advice("discount", reduction)}.`,
    `If it was paid back, ${draft.advice("line_refund", reduction)}.`,
    `If it is neither, ${draft.advice(form, discount)}.`,
  ]);
}

/** A cost is the seller's own if its header or its sign says so, or if it leads from the total to a payout. */
function isSellers(figures: Figures, cost: Column, total: Column): boolean {
  const { rows } = figures.draft;
  const sales = rows.filter((row) => total.numbers[row]! > 0 && sizeAt(cost, row) > 0);
  if (says(cost, PAID_BY_SELLER) || shareOf(sales, (row) => cost.numbers[row]! < 0) >= NEARLY_ALL) {
    return true;
  }
  if (says(cost, PAID_BY_BUYER)) return false;
  // A payment service lists each payment's amount and its own fee, and knows of no goods.
  const hasGoods = figures.draft.column("sku", "product_name", "quantity");
  if (!hasGoods && cost.phrase === "fee" && total.phrase === "amount") return true;
  const leavesAtMost = (payout: Column, row: number): boolean =>
    sizeAt(payout, row) <= sizeAt(total, row) - sizeAt(cost, row) + 0.011;
  return figures.free("total", "cost", "deduction").some((payout) =>
    says(payout, SAYS.payout) && shareOf(sales, (row) => leavesAtMost(payout, row)) >= NEARLY_ALL
  );
}

function mayBeCharge(figures: Figures, column: Column, total: Column): boolean {
  const { rows } = figures.draft;
  const { kind } = column;
  if (!mayBePartOf(column, (row) => sizeAt(total, row), rows) || isShare(column)) return false;
  if (kind === "deduction" || kind === "shipping_cost") return !isSellers(figures, column, total);
  if (kind === "tax") return !figures.isTaxRate(column) && !figures.draft.column("tax", "order_tax");
  if (kind === "fee" || kind === "tip" || says(column, EXTRAS)) return true;
  const isVague = kind === undefined || kind === "shipping" ||
    (kind === "total" && !says(column, SAYS.payout));
  return isVague && looksLikeMoney(column, rows);
}

/** A total is of the goods alone if its header says so, or if another total has the charges on top of it. */
function isOfGoods(figures: Figures, total: Column): boolean {
  const addsCharges = (other: Column): boolean =>
    figures.fit(ofLine(total), ofLine(other))?.terms.some(({ sign }) => sign > 0) === true;
  const others = figures.draft.columns.filter((column) => column.kind === "total" && column !== total);
  return isNamedForLine(total) || total.kind === "price" || says(total, SAYS.subtotal) ||
    says(total, SAYS.net) ||
    others.some(addsCharges);
}

/** Where no price confirms the total, it may hold any smaller amount that stands beside it. */
function askAboutCharges(figures: Figures): void {
  const { draft } = figures;
  const names = [...LINE_TOTALS, "order_subtotal", "order_total"];
  const name = names.find((one) => draft.column(one));
  const total = draft.column(...names);
  if (!name || !total || draft.isSettled(...names) || isOfGoods(figures, total)) return;
  const charges = draft.free.filter((column) => mayBeCharge(figures, column, total));
  const charge = charges.find((column) => says(column, PAID_BY_BUYER)) ?? charges[0];
  if (!charge) return;
  const isOfLine = LINE_TOTALS.includes(name);
  const chargeName = `${isOfLine ? "" : "order_"}${CHARGE_OF[charge.kind ?? "other"] ?? "fee"}`;
  const parts = charges.map(quoted).join(" and ");
  draft.ask(`columns.${name}`, "sales", [
    `Nothing shows whether ${quoted(total)} holds ${parts}, so that was not taken off.`,
    `If the buyer did not pay it as a part of that total, ${draft.advice(name, total)}.`,
    `If they did, ${draft.advice(isOfLine ? "line_total_charged" : "order_total", total)},`,
    `and ${draft.advice(chargeName, charge)}.`,
  ]);
}

export function askAboutParts(figures: Figures): void {
  const price = figures.draft.column("unit_price");
  if (price) askAboutReduction(figures, price);
  else askAboutCharges(figures);
}
