/** Decides whether a stated tax is inside the amounts or comes on top of them. */
import { SAYS } from "./amount_headers.ts";
import { type Amount, valueOf } from "./arithmetic.ts";
import { chargesOf } from "./charges.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt } from "./column.ts";
import type { Total } from "./explaining.ts";
import type { Figures } from "./figures.ts";
import { NO, YES } from "./flags.ts";
import { isNamedForOrder } from "./scope.ts";
import { hasUsualRates, looksLikeTax, type Taxed } from "./tax_rates.ts";
import { lineDiscountsOf } from "./totals.ts";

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

/** What the rates show, if they show only one thing. */
function isInsideByRate(figures: Figures, base: Amount, tax: Column): boolean | undefined {
  const onTop = taxedAmounts(figures, base, tax);
  const inside = onTop.map((line) => ({ ...line, net: line.net - line.tax }));
  const rates = figures.draft.column("tax_rate");
  const namedRate = Number(/(\d+) percent/.exec(tax.phrase)?.[1]);
  const fitsStatedRate = ({ row, net, tax }: Taxed & { row: number }): boolean => {
    const rate = namedRate || sizeAt(rates, row);
    return Math.abs(net * (rate < 1 ? rate : rate / 100) - tax) <= 0.0201;
  };
  const tests = [(lines: typeof onTop) => shareOf(lines, fitsStatedRate) >= NEARLY_ALL, hasUsualRates];
  const telling = tests.find((fits) => fits(inside) !== fits(onTop));
  // A sales tax has odd rates, such as 8.25%.
  return telling
    ? telling(inside)
    : !hasUsualRates(inside) && base.isPerUnit && looksLikeTax(onTop)
    ? false
    : undefined;
}

export function readTax(figures: Figures, base: Amount, totals: Total[]): void {
  const { draft } = figures;
  const [tax] = chargesOf(figures, ["tax"]);
  if (!tax || "tax_included" in draft.sample.options || base.column === draft.column("line_total_charged")) {
    return;
  }
  const flag = draft.free.find((column) => says(column, TAX_FLAG) && column.values.length > 0);
  if (flag?.values.every((value) => YES.includes(value.toLowerCase()) || NO.test(value))) {
    return draft.state("tax_included", "true", [{ header: flag.at, oneOf: YES }]);
  }
  const signs = totals.flatMap(({ fit }) => fit?.terms ?? []).filter(({ column }) => column.kind === "tax")
    .map(({ sign }) => sign);
  if (signs.includes(1)) return;
  if (signs.includes(-1) || says(base.column, SAYS.withTax)) return draft.state("tax_included", "true");
  const isNet = (column: Column): boolean => says(column, SAYS.net);
  if (isNet(base.column) || totals.some(({ column, fit }) => fit?.terms.length === 0 && isNet(column))) {
    return;
  }

  const byRate = isInsideByRate(figures, base, tax);
  // All that the buyer paid holds the tax, so a total that does not add it must have it inside.
  const isAllPaid = (column: Column): boolean =>
    says(column, SAYS.total) && !says(column, SAYS.subtotal) && !says(column, SAYS.ofLine);
  const isPaidWithout = totals.some(({ column, fit, isOfOrder }) =>
    fit && isAllPaid(column) && (isOfOrder || isNamedForOrder(column) || fit.terms.length > 0)
  );
  const isLone = !base.isPerUnit && base.column.kind !== "price" && !says(base.column, SAYS.subtotal);
  const isInside = byRate ?? (isPaidWithout || (isLone && isAllPaid(base.column)));
  if (isInside) draft.state("tax_included", "true");
  const mayBeInside = isLone || totals.some(({ column, fit }) => fit && isAllPaid(column));
  if (byRate !== undefined || isPaidWithout || !mayBeInside) return;
  const setting = draft.path("tax_included");
  draft.ask("tax_included", "sales", [
    `Nothing shows whether ${quoted(base.column)} holds the tax in ${quoted(tax)}.`,
    isInside
      ? "It was read as holding it, so the tax was taken out of sales."
      : "It was read as being without it.",
    `If it holds the tax, set ${setting} to true. If the tax comes on top, set ${setting} to false.`,
  ]);
}
