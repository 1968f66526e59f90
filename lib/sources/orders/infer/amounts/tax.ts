/** Decides whether a stated tax is inside the amounts or comes on top of them. */
import type { OrderOptions } from "../../settings.ts";
import { taxAtRate } from "../columns/calculated.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import { type Amount, valueOf } from "../formulas/arithmetic.ts";
import type { Total } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { isNamedForOrder } from "../formulas/scope.ts";
import { hasSalesTaxRate, hasUsualRates, looksLikeTax, type Taxed } from "../formulas/tax_rates.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { anyWord } from "../headers/phrases.ts";
import { NO, YES } from "../rows/flags.ts";
import { chargesOf } from "./charges.ts";
import { lineDiscountsOf } from "./totals.ts";

const COLLECTED = anyWord("collected, charged, paid, received, tendered");
const TAX_FLAG = /^((tax|taxes|vat) (included|inclusive)|prices? includes? (tax|vat))$/;

/** Each line's or order's amount after discounts, with its tax. */
function taxedAmounts(figures: Figures, base: Amount, tax: Column): (Taxed & { row: number })[] {
  const { draft } = figures;
  const isOfOrder = draft.column("order_tax") === tax;
  const isDiscounted = base.column === draft.column("line_total");
  const orderDiscount = draft.column("order_discount");
  const discounts = [
    ...isDiscounted ? [] : lineDiscountsOf(figures),
    ...isOfOrder && orderDiscount ? [{ column: orderDiscount, form: "order_discount" as const }] : [],
  ];
  return (isOfOrder ? figures.orders : draft.rows.map((row) => [row])).slice(0, 200).map((rows) => ({
    row: rows[0],
    net: valueOf(base, { discounts, terms: [] }, figures.quantity, rows),
    tax: sizeAt(tax, rows[0]),
  })).filter(({ tax }) => tax > 0);
}

const withTaxInside = <Line extends Taxed>(line: Line): Line => ({ ...line, net: line.net - line.tax });

interface Verdict {
  isInside: boolean;
  isCertain: boolean;
}

/** What the rates show, if they show anything. */
function verdictOfRates(figures: Figures, base: Amount, tax: Column): Verdict | undefined {
  const onTop = taxedAmounts(figures, base, tax);
  const inside = onTop.map(withTaxInside);
  const rates = figures.draft.column("tax_rate");
  const namedRate = Number(/(\d+) percent/.exec(tax.phrase)?.[1]);
  const fitsStatedRate = ({ row, net, tax }: Taxed & { row: number }): boolean => {
    const rate = namedRate || sizeAt(rates, row);
    return Math.abs(net * (rate < 1 ? rate : rate / 100) - tax) <= 0.0201;
  };
  const hasStatedRates = (lines: typeof onTop): boolean => shareOf(lines, fitsStatedRate) >= NEARLY_ALL;
  if (hasStatedRates(inside) !== hasStatedRates(onTop)) {
    return { isInside: hasStatedRates(inside), isCertain: true };
  }
  if (hasUsualRates(inside) === hasUsualRates(onTop)) {
    const isOddRate = !hasUsualRates(inside) && base.isPerUnit && looksLikeTax(onTop);
    return isOddRate ? { isInside: false, isCertain: true } : undefined;
  }
  // A sales tax of 8.25% on top is almost exactly 9% inside.
  if (hasUsualRates(inside) && hasSalesTaxRate(onTop)) return { isInside: false, isCertain: false };
  return { isInside: hasUsualRates(inside), isCertain: true };
}

const isNet = (column: Column): boolean => says(column, SAYS.net);

const isAllPaid = (column: Column): boolean =>
  says(column, SAYS.total) && !says(column, SAYS.subtotal) && !says(column, SAYS.ofLine) && !isNet(column);

const isLoneTotal = ({ column, isPerUnit }: Amount): boolean =>
  !isPerUnit && column.kind !== "price" && !says(column, SAYS.subtotal);

/** All that the buyer paid holds the tax, so a total that does not add it must have it inside. */
const showsAllPaid = ({ column, fit, isOfOrder }: Total): boolean =>
  Boolean(fit) && isAllPaid(column) &&
  (isOfOrder || isNamedForOrder(column) || says(column, COLLECTED) || fit!.terms.length > 0);

/** Some tills call an amount net because it is after discounts, and leave the tax in it. */
function verdictOnNet(figures: Figures, base: Amount, tax: Column, totals: Total[]): Verdict {
  if (totals.some((total) => showsAllPaid(total) && says(total.column, COLLECTED))) {
    return { isInside: true, isCertain: true };
  }
  const lines = taxedAmounts(figures, base, tax);
  const amounts = new Set(lines.map(({ net }) => net));
  const byRates = verdictOfRates(figures, base, tax);
  const isTillsNet = [base, ...totals].some(({ column }) => column.phrase === "net sales");
  // On very few amounts, a usual rate inside may be chance.
  const isInside = amounts.size >= 3 && byRates?.isInside === true;
  // A tax may have a usual rate either way. A fifth of an amount is both 20% on top of it and 25% inside it.
  const mayBeInside = byRates ? byRates.isInside : hasUsualRates(lines.map(withTaxInside));
  return { isInside, isCertain: isInside || !mayBeInside || !isTillsNet };
}

/** A total that is ever less than its row's shipping is not all that the buyer paid. */
function isBelowShipping(figures: Figures, { column }: Amount): boolean {
  const [shipping] = chargesOf(figures, ["shipping"]);
  return figures.draft.rows.some((row) =>
    sizeAt(column, row) > 0 && sizeAt(column, row) < sizeAt(shipping, row)
  );
}

function verdictOf(figures: Figures, base: Amount, tax: Column, totals: Total[]): Verdict {
  const terms = totals.flatMap(({ fit }) => fit?.terms ?? []).filter(({ column }) => column.kind === "tax");
  if (terms.length > 0) return { isInside: terms.every(({ sign }) => sign < 0), isCertain: true };
  if (says(base.column, SAYS.withTax)) return { isInside: true, isCertain: true };
  const nets = totals.filter(({ column, fit }) => fit?.terms.length === 0 && isNet(column));
  if (isNet(base.column) || nets.length > 0) return verdictOnNet(figures, base, tax, totals);

  const byRates = verdictOfRates(figures, base, tax);
  if (byRates?.isCertain) return byRates;
  if (totals.some(showsAllPaid)) return { isInside: true, isCertain: true };
  const mayBeInside = isLoneTotal(base) || totals.some(({ column, fit }) => fit && isAllPaid(column));
  const isInside = isLoneTotal(base) && isAllPaid(base.column) && !isBelowShipping(figures, base);
  return { isInside, isCertain: !mayBeInside };
}

function ask({ draft }: Figures, base: Amount, tax: Column, isInside: boolean): void {
  const setting = draft.path("tax_included");
  draft.ask("tax_included", "sales", [
    `Nothing shows whether ${quoted(base.column)} holds the tax in ${quoted(tax)}.`,
    isInside
      ? "It was read as holding it, so the tax was taken out of sales."
      : "It was read as being without it.",
    `If it holds the tax, set ${setting} to true. If the tax comes on top, set ${setting} to false.`,
  ]);
}

/** A tax that has a usual rate only on the goods and the shipping together is not all inside the goods. */
function askAboutShippingTax(figures: Figures, base: Amount, tax: Column): void {
  const { draft } = figures;
  const [shipping] = chargesOf(figures, ["shipping"]);
  if (!shipping || draft.column("shipping_tax")) return;
  const shipped = taxedAmounts(figures, base, tax).filter(({ row }) => sizeAt(shipping, row) > 0);
  const inGoods = shipped.map(withTaxInside);
  const inBoth = inGoods.map((line) => ({ ...line, net: line.net + sizeAt(shipping, line.row) }));
  if (tax !== draft.column("tax") || hasUsualRates(inGoods) || !hasUsualRates(inBoth)) return;
  draft.ask("tax_included", "sales", [
    `${quoted(tax)} seems to hold the tax on ${quoted(shipping)} too,`,
    "but all of it was taken out of the goods. Export the tax on shipping in a column of its own.",
    `To accept the lower sales, set ${draft.path("tax_included")} to true.`,
  ]);
}

/** A file that has only the rate says how much tax an amount holds, if it is known to hold any. */
function readTaxByRate(figures: Figures, base: Amount): void {
  const { draft } = figures;
  const { tax_included: setting }: OrderOptions = draft.sample.options;
  const rate = draft.column("tax_rate");
  if (!rate || sizesOf(rate).length === 0 || draft.column("tax", "order_tax") || isNet(base.column)) return;
  const isCompared = Boolean(draft.column("line_total")) && base.column !== draft.column("line_total");
  if (!(setting ?? says(base.column, SAYS.withTax))) {
    const mayHoldIt = !isCompared && isLoneTotal(base) && isAllPaid(base.column);
    if (setting === undefined && mayHoldIt) ask(figures, base, rate, false);
    return;
  }
  const tax = taxAtRate(draft, rate);
  if (tax) {
    draft.reading.columns.tax = tax;
    draft.state("tax_included", "true");
    draft.note(`${quoted(base.column)} holds tax at the rate in ${quoted(rate)}, which is taken out`);
    return;
  }
  draft.ask("columns.tax_rate", "sales", [
    `${quoted(base.column)} holds tax at the rate in ${quoted(rate)},`,
    "but the discounts hide how much that is, so it stays in sales.",
    `Export the tax or the net amount too. To keep the tax in sales, ${draft.advice("tax_rate")}.`,
  ]);
}

export function readTax(figures: Figures, base: Amount, totals: Total[]): void {
  const { draft } = figures;
  const [tax] = chargesOf(figures, ["tax"]);
  if (!tax) return readTaxByRate(figures, base);
  if ("tax_included" in draft.sample.options || base.column === draft.column("line_total_charged")) return;
  const flag = draft.free.find((column) => says(column, TAX_FLAG) && column.values.length > 0);
  if (flag?.values.every((value) => YES.includes(value.toLowerCase()) || NO.test(value))) {
    return draft.state("tax_included", "true", [{ header: flag.at, oneOf: YES }]);
  }
  const { isInside, isCertain } = verdictOf(figures, base, tax, totals);
  if (isInside) draft.state("tax_included", "true");
  if (!isCertain) ask(figures, base, tax, isInside);
  else if (isInside) askAboutShippingTax(figures, base, tax);
}
