/** How well one amount explains a file's others. */
import { type Column, says, sizesOf } from "../columns/column.ts";
import { SAYS } from "../headers/amount_headers.ts";
import { RANK } from "../headers/vocabulary.ts";
import type { Amount, Fit } from "./arithmetic.ts";
import type { Figures } from "./figures.ts";
import { coreRank } from "./kinds.ts";
import { isNamedForLine, isNamedForOrder } from "./scope.ts";

export const LINE_TOTALS = ["line_gross", "line_total", "line_total_charged"];

export const ofLine = (column: Column): Amount => ({ column, isPerUnit: false });
export const ofUnit = (column: Column): Amount => ({ column, isPerUnit: true });

export interface Total {
  column: Column;
  /** How it follows from the base amount, if it does. */
  fit?: Fit;
  isOfOrder: boolean;
}

/** The columns that may be totals, with those that a setting maps. */
export const totalsOf = (figures: Figures): Column[] => [
  ...[...LINE_TOTALS, "order_subtotal", "order_total"].flatMap((name) => figures.draft.column(name) ?? []),
  ...figures.free("total"),
];

const HINTS = [SAYS.net, SAYS.discounted, SAYS.perUnit, SAYS.ofLine, SAYS.selling, SAYS.total, SAYS.subtotal];

/** How likely its header makes an amount. Lower is likelier. */
export function amountRank(column: Column): number {
  if (sizesOf(column).length === 0) return 9 + coreRank(column);
  if (coreRank(column) < RANK.usual) return coreRank(column);
  const hint = HINTS.findIndex((words) => says(column, words));
  const mayHoldCharges = says(column, SAYS.withTax) || isNamedForOrder(column);
  return RANK.usual + (hint < 0 ? HINTS.length : hint) / 10 + (mayHoldCharges ? 1 : 0);
}

/** How `column` follows from `base`: on each line, or else for each order. */
function explain(figures: Figures, base: Amount, column: Column): Total {
  const onLines = column.level === "order" ? undefined : figures.fit(base, ofLine(column));
  const mayBeOfOrder = column.level === "order" ||
    (figures.hasOrdersOfSeveralLines && !isNamedForLine(column));
  const onOrders = mayBeOfOrder ? figures.fit(base, ofLine(column), true) : undefined;
  if (onLines && (!onOrders || onLines.missed <= onOrders.missed)) {
    return { column, fit: onLines, isOfOrder: false };
  }
  return { column, fit: onOrders, isOfOrder: Boolean(onOrders) || figures.isOfOrder(column) };
}

export const explainTotals = (figures: Figures, base: Amount): Total[] =>
  totalsOf(figures).filter((column) => column !== base.column).map((column) =>
    explain(figures, base, column)
  );

/** The formulas by which the file's totals and its other prices follow from `base`. */
export function fitsOf(figures: Figures, base: Amount): Fit[] {
  const prices = figures.free("price").filter((column) => column !== base.column);
  return [
    ...explainTotals(figures, base).map(({ fit }) => fit),
    ...prices.map((column) => figures.fit(base, ofUnit(column)) ?? figures.fit(base, ofLine(column))),
  ].filter((fit) => fit !== undefined);
}

/** How many other amounts follow from this one, less a little for the rows that disagree. */
export function support(figures: Figures, base: Amount): number {
  // With a tax, each of two amounts follows from the other. The one that it is added to is the base.
  const weight = ({ terms, missed }: Fit): number => (terms.some(({ sign }) => sign < 0) ? 0.5 : 1) - missed;
  return fitsOf(figures, base).reduce((sum, fit) => sum + weight(fit), 0);
}
