/** Speaks up about columns that bear on the figures, but that cannot be read into them. */
import { LINE_AMOUNTS } from "../amounts/amounts.ts";
import { hasCents, quoted, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import { type Figures, LINE_DISCOUNTS } from "../formulas/figures.ts";
import { amountKind } from "../headers/amount_headers.ts";
import { CANCEL_STEM } from "../headers/setback_words.ts";
import { askAboutMarks } from "./marks.ts";
import { askAboutMoney } from "./money.ts";
import { askAboutParts } from "./parts.ts";

const CANCELLED_UNITS = new RegExp(
  String.raw`(?=.*\b${CANCEL_STEM})(?=.*\b(qty|quantity|units|aantal|menge)\b)`,
);

function askAboutCancelledUnits({ draft }: Figures): void {
  const units = draft.free.find((column) => says(column, CANCELLED_UNITS) && sizesOf(column).length > 0);
  if (!units || draft.isSettled("refunded_quantity")) return;
  const returned = draft.column("refunded_quantity");
  draft.ask("columns.refunded_quantity", "sales", [
    `The units in ${quoted(units)} were not taken off.`,
    `If the quantity is already without them, ${draft.advice("refunded_quantity", returned)}.`,
    `To take them off, ${draft.advice("refunded_quantity", units)}.`,
  ]);
}

/** A column of refunds with an unusual header may still be one, unless the file shows its returns otherwise. */
function askAboutRefunds(figures: Figures): void {
  const { draft } = figures;
  const names = ["line_refund", "order_refund", "refunded_quantity"];
  if (draft.column(...names) || draft.isSettled(...names)) return;
  const amount = draft.column(...LINE_AMOUNTS);
  const refund = figures.free("refund").find((column) => {
    const refunded = draft.rows.filter((row) => sizeAt(column, row) > 0);
    return hasCents(column) && shareOf(refunded, (row) => amount?.numbers[row]! > 0) > 0.5;
  });
  if (!refund || draft.reading.values.status_meaning || draft.reading.values.row_type) return;
  draft.ask("columns.order_refund", "sales", [
    `${quoted(refund)} looks like refunds, and was not taken off.`,
    `If it is all that was refunded of each order, ${draft.advice("order_refund", refund)}.`,
    `If it is not, ${draft.advice("order_refund")}.`,
  ]);
}

/** A number with something around it, such as `'-5'` or `5 off`. A code such as `SAVE10` starts with letters. */
const WRAPPED_NUMBER = /^\W*[\d.,]*[1-9][\d.,]*(\W|$)/;

function askAboutUnreadableDiscount({ draft }: Figures): void {
  const names = [...LINE_DISCOUNTS, "order_discount"];
  if (draft.column(...names, "line_total") || draft.isSettled(...names)) return;
  const discount = draft.free.find(({ phrase, isNumeric, values }) =>
    amountKind(phrase) === "discount" && !isNumeric &&
    shareOf(values, (value) => WRAPPED_NUMBER.test(value)) > 0.2
  );
  if (!discount) return;
  draft.ask("columns.discount", "sales", [
    `${quoted(discount)} looks like discounts, and was not taken off.`,
    "Its values are not plain numbers.",
    `Export it as numbers. If the prices are already after it, ${draft.advice("discount")}.`,
  ]);
}

/** A currency under an unusual header may be the amounts' own, or that of a payout or of the buyer's card. */
function askAboutCurrency({ draft }: Figures): void {
  const isKnown = draft.column("currency") || draft.isSettled("currency") || draft.reading.values.currency ||
    "currency" in draft.sample.options;
  const codes = draft.free.find((column) =>
    says(column, /\bcurrency\b/) && shareOf(column.values, (value) => /^[a-z]{3}$/i.test(value)) === 1 &&
    new Set(column.values).size > 1
  );
  if (isKnown || !codes) return;
  draft.ask("columns.currency", "sales", [
    `${quoted(codes)} names several currencies, but all the amounts were read as being in one.`,
    `If they are in those currencies, ${draft.advice("currency", codes)}.`,
    `If they are not, ${draft.advice("currency")}.`,
  ]);
}

export function askAboutUnread(figures: Figures): void {
  askAboutCurrency(figures);
  askAboutCancelledUnits(figures);
  askAboutRefunds(figures);
  askAboutUnreadableDiscount(figures);
  askAboutMarks(figures);
  askAboutMoney(figures);
  askAboutParts(figures);
}
