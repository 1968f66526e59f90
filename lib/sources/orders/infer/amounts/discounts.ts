/** Decides what each discount is: an amount off the line, each unit or the order, a percentage or a fraction. */
import { addUp } from "../columns/calculated.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import {
  type Amount,
  type Discount,
  type DiscountForm,
  lineAmount,
  lineNet,
  unitsAt,
} from "../formulas/arithmetic.ts";
import { type Figures, hasPercentSigns, LINE_DISCOUNTS } from "../formulas/figures.ts";
import { coreRank } from "../formulas/kinds.ts";
import { outweigh, steadierPrice } from "../formulas/same_product.ts";
import { isNamedForLine, isNamedForOrder, showsOneAmount } from "../formulas/scope.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { RANK } from "../headers/vocabulary.ts";
import { NO } from "../rows/flags.ts";

const MEANINGS: Record<DiscountForm, string> = {
  discount: "an amount off the line",
  unit_discount: "an amount off each unit",
  discount_percent: "a percentage",
  discount_fraction: "a fraction, so that 0.1 is 10%",
  order_discount: "an amount off the whole order",
};

/** The likeliest reading, and those that cannot be ruled out. */
interface Guess {
  form: DiscountForm;
  doubts: DiscountForm[];
}

/** A total's discount is proven if undoing it gives each product a steady price. */
function undoesToSteadyPrice(figures: Figures, base: Amount, discount: Discount): boolean {
  const { quantity } = figures;
  const price = (row: number): number => sizeAt(base.column, row) / unitsAt(quantity, row);
  const votes = steadierPrice(figures, (row) => price(row) / lineNet(1, [discount], quantity, row), price);
  return !base.isPerUnit && votes.one >= 2 && outweigh(votes.one, votes.other);
}

function guessScope(figures: Figures, base: Amount | undefined, column: Column, exceedsLine: boolean): Guess {
  if (says(column, SAYS.perUnit)) return { form: "unit_discount", doubts: [] };
  if (isNamedForOrder(column) || (!base && !isNamedForLine(column))) {
    return { form: "order_discount", doubts: [] };
  }
  const scope = figures.scope(column);
  if (isNamedForLine(column) || !showsOneAmount(scope)) return { form: "discount", doubts: [] };
  // A discount that stands once gives the same sum either way.
  if (scope.repeated === 0) {
    return {
      form: exceedsLine || scope.once + scope.onceAmongZeros >= 3 ? "order_discount" : "discount",
      doubts: [],
    };
  }
  if (scope.repeated >= 3 || exceedsLine) return { form: "order_discount", doubts: ["discount"] };
  return { form: "discount", doubts: ["order_discount"] };
}

/** No shop takes less than a hundredth off line after line. */
function areTooSmallForAmounts(figures: Figures, base: Amount | undefined, column: Column): boolean {
  const rows = figures.draft.rows.filter((row) => sizeAt(column, row) > 0);
  const isTiny = (row: number): boolean =>
    sizeAt(column, row) < 0.01 * lineAmount(base!, figures.quantity, row);
  return Boolean(base?.isPerUnit) && rows.length >= 20 && shareOf(rows, isTiny) >= NEARLY_ALL;
}

function guess(figures: Figures, base: Amount | undefined, column: Column): Guess {
  const sizes = sizesOf(column);
  const largest = Math.max(0, ...sizes);
  const isShare = says(column, SAYS.percent) || says(column, SAYS.rate);
  if (hasPercentSigns(column) || (isShare && (largest > 1 || largest === 0))) {
    return { form: "discount_percent", doubts: [] };
  }
  const isProven = (form: DiscountForm): boolean =>
    Boolean(base && undoesToSteadyPrice(figures, base, { column, form }));
  const isMoney = says(column, SAYS.amount) || Boolean(column.calculation) ||
    column.values.some((value) => /[-(\p{Sc}\p{L}]/u.test(value));
  // A stray value above 1 is held back, and does not turn all the others into amounts.
  const areFractions = shareOf(sizes, (size) => size <= 1) >= NEARLY_ALL && sizes.some((size) => size < 1);
  if (areFractions && (isShare || !isMoney)) {
    const isClear = says(column, SAYS.rate) || isProven("discount_fraction") ||
      (!isShare && areTooSmallForAmounts(figures, base, column));
    return { form: "discount_fraction", doubts: isClear ? [] : [isShare ? "discount_percent" : "discount"] };
  }
  if (isShare) return { form: "discount_percent", doubts: [] };

  const exceedsLine = Boolean(base?.isPerUnit) &&
    figures.draft.rows.some((row) =>
      sizeAt(column, row) > lineAmount(base!, figures.quantity, row) &&
      lineAmount(base!, figures.quantity, row) > 0
    );
  const amount = guessScope(figures, base, column, exceedsLine);
  const isBare = column.values.every((value) => /^\d+([.,]0)?$/.test(value));
  const mayBePercent = largest > 0 && largest <= 100 &&
    (isBare || (exceedsLine && amount.form === "discount"));
  if (isMoney || !mayBePercent || isNamedForOrder(column)) return amount;
  if (isProven("discount_percent")) return { form: "discount_percent", doubts: [] };
  const isLikelyPercent = exceedsLine ||
    (coreRank(column) === RANK.usual && sizes.every((size) => size % 5 === 0));
  return isLikelyPercent
    ? { form: "discount_percent", doubts: [amount.form] }
    : { form: amount.form, doubts: ["discount_percent", ...amount.doubts] };
}

function assign({ draft }: Figures, { column, form }: Discount): void {
  const withSign = { header: column.at, matches: "%" };
  const isMixed = form === "discount_percent" && !says(column, SAYS.percent) && hasPercentSigns(column) &&
    column.values.some((value) => !value.includes("%") && /[1-9]/.test(value));
  draft.assign(form, column, isMixed ? { when: [withSign] } : {});
  if (isMixed) draft.assign("discount", column, { when: [{ ...withSign, not: true }] });
}

function ask({ draft }: Figures, column: Column, { form, doubts }: Guess): void {
  draft.ask(`columns.${form}`, "discounts", [
    `No total shows what ${quoted(column)} is, so it was read as ${MEANINGS[form]}.`,
    `If that is right, ${draft.advice(form, column)}.`,
    ...doubts.map((other) => `If it is ${MEANINGS[other]}, ${draft.advice(other, column)}.`),
  ]);
}

/** Whether two columns state one discount, as a percentage and its amount do. */
function restates(figures: Figures, column: Column, other: Column): boolean {
  return figures.draft.rows.every((row) => sizeAt(column, row) > 0 === sizeAt(other, row) > 0);
}

const PERCENT = "percent|pct|%|prozent|porcent|pourcent";

/** Some files say in another column whether each row's discount is a percentage or an amount. */
function readTypedDiscount({ draft }: Figures, column: Column | undefined): void {
  const type = draft.free.find((other) =>
    /^discount (type|kind|mode)$/.test(other.phrase) &&
    other.values.some((value) => new RegExp(PERCENT, "i").test(value))
  );
  if (!column || !type || draft.isSettled(...LINE_DISCOUNTS)) return;
  const isPercent = { header: type.at, matches: PERCENT };
  draft.assign("discount_percent", column, { when: [isPercent] });
  draft.assign("discount", column, { when: [{ ...isPercent, not: true }] });
}

const DISCOUNT_SWITCH = /^(discount|coupon|promo)( code)? (applied|availed|used|status)$/;

/** A discount that was only offered stands on rows that another column marks as not having used it. */
function keepToUsedDiscounts(draft: Draft): void {
  const used = draft.free.find((column) => says(column, DISCOUNT_SWITCH) && !column.isNumeric);
  const isUsed = (text: string | null): boolean => /^(yes|y|true|used|applied|redeemed)$/i.test(text ?? "");
  if (!used?.values.some(isUsed) || !used.values.some((value) => NO.test(value))) return;
  for (const form of LINE_DISCOUNTS.filter((form) => draft.column(form) && !draft.isSettled(form))) {
    const column = draft.column(form)!;
    if (!draft.rows.some((row) => sizeAt(column, row) > 0 && !isUsed(used.texts[row]))) continue;
    const source = draft.reading.columns[form];
    source.when = [...source.when ?? [], {
      header: used.at,
      oneOf: [...new Set(used.values)].filter(isUsed),
    }];
    draft.note(`${quoted(column)} comes off only where ${quoted(used)} says that it was used`);
  }
}

/** Without a line's total to correct it, a discount would come off a "discounted price" a second time. */
function isAlreadyOff(figures: Figures, base: Amount | undefined): boolean {
  const hasLineTotal = figures.draft.column("line_total", "line_total_charged") ||
    figures.free("total").some((column) => !figures.isOfOrder(column));
  return Boolean(base?.isPerUnit && says(base.column, SAYS.discounted) && !hasLineTotal);
}

/** `proven` are the discounts that the file's totals bear out. */
export function readDiscounts(figures: Figures, base: Amount | undefined, proven: Discount[]): void {
  const { draft } = figures;
  const isLineSettled = LINE_DISCOUNTS.some((form) => draft.column(form));
  const unread = proven.filter(({ column }) => draft.free.includes(column));
  const amounts = unread.filter(({ form }) => form === "discount").map(({ column }) => column);
  if (amounts.length > 1) addUp(draft, amounts, false);
  for (const discount of unread) assign(figures, discount);

  const untyped = figures.free("discount").filter(({ phrase }) => /^discount( value)?$/.test(phrase));
  if (proven.length === 0 && figures.free("discount").length === 1) readTypedDiscount(figures, untyped[0]);

  const guesses = figures.free("discount").map((column) => ({ column, ...guess(figures, base, column) }));
  // An amount leaves less in doubt than a share.
  const order = ({ column, form }: Discount): number =>
    (sizesOf(column).length === 0 ? 10 : 0) + coreRank(column) + (form === "discount" ? 0 : 0.5);
  for (const found of guesses.sort((left, right) => order(left) - order(right))) {
    const { column, form } = found;
    const isAmountEmptied = draft.isEmptied("discount") && !says(column, SAYS.percent) &&
      !isNamedForOrder(column);
    if (draft.isSettled(form) || isAmountEmptied) continue;
    if (form !== "order_discount" && isAlreadyOff(figures, base)) {
      draft.note(`${quoted(column)} is already off ${quoted(base!.column)}, so it is not taken off again`);
      continue;
    }
    const rival = form === "order_discount" ? draft.column(form) : draft.column(...LINE_DISCOUNTS);
    const isCore = coreRank(column) === RANK.core && found.doubts.length === 0;
    if (!rival || (isCore && !draft.column(form) && (proven.length === 0 || form === "order_discount"))) {
      if (proven.length > 0 && !isCore && form !== "order_discount") continue;
      assign(figures, found);
      if (found.doubts.length > 0) ask(figures, column, found);
    } else if (
      proven.length === 0 && !isLineSettled && sizesOf(column).length > 0 && !restates(figures, column, rival)
    ) {
      const name = [...LINE_DISCOUNTS, "order_discount"].find((name) => draft.column(name) === rival)!;
      if (name === form && coreRank(column) === coreRank(rival) && isCore) {
        draft.problems.push({ names: [name], rivals: [rival, column] });
      }
      draft.ask(`columns.${name}`, "discounts", [
        `Both ${quoted(rival)} and ${quoted(column)} look like discounts, and only the first was taken off.`,
        `If that is right, ${draft.advice(name, rival)}.`,
        `If the other counts instead, ${draft.advice(form, column)}.`,
      ]);
    }
  }
  if (proven.length === 0) keepToUsedDiscounts(draft);
}
