/** Chooses the amount from which a line's others follow: its price, or else one of its totals. */
import { SAYS } from "./amount_headers.ts";
import type { Amount, Fit } from "./arithmetic.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt, sizesOf } from "./column.ts";
import type { Figures } from "./figures.ts";
import { coreRank } from "./kinds.ts";
import { perUnitOrLine } from "./same_product.ts";
import { isNamedForLine, isNamedForOrder } from "./scope.ts";
import { looksLikeTax } from "./tax_rates.ts";
import { bestOf, RANK } from "./vocabulary.ts";

export const LINE_TOTALS = ["line_gross", "line_total", "line_total_charged"];

export const ofLine = (column: Column): Amount => ({ column, isPerUnit: false });
export const ofUnit = (column: Column): Amount => ({ column, isPerUnit: true });

/** The columns that may be totals, with those that a setting maps. */
export const totalsOf = (figures: Figures): Column[] => [
  ...[...LINE_TOTALS, "order_subtotal", "order_total"].flatMap((name) => figures.draft.column(name) ?? []),
  ...figures.free("total"),
];

/** Lower is likelier. */
export function amountRank(column: Column): number {
  if (sizesOf(column).length === 0) return 9 + coreRank(column);
  if (coreRank(column) < RANK.usual) return coreRank(column);
  const hints = [
    SAYS.net,
    SAYS.discounted,
    SAYS.perUnit,
    SAYS.selling,
    SAYS.ofLine,
    SAYS.total,
    SAYS.subtotal,
  ];
  const hint = hints.findIndex((words) => says(column, words));
  return RANK.usual + (hint < 0 ? hints.length : hint) / 10 +
    (says(column, SAYS.withTax) || isNamedForOrder(column) ? 1 : 0);
}

/** How `column` follows from `base`: on each line, or else for each order. */
export function explain(figures: Figures, base: Amount, column: Column): { fit?: Fit; isOfOrder: boolean } {
  const onLines = column.level === "order" ? undefined : figures.fit(base, ofLine(column));
  const mayBeOfOrder = column.level === "order" ||
    (figures.hasOrdersOfSeveralLines && !isNamedForLine(column));
  const onOrders = mayBeOfOrder ? figures.fit(base, ofLine(column), true) : undefined;
  if (onLines && (!onOrders || onLines.missed <= onOrders.missed)) return { fit: onLines, isOfOrder: false };
  return { fit: onOrders, isOfOrder: Boolean(onOrders) || figures.isOfOrder(column) };
}

/** How many other amounts follow from this one, less a little for the rows that disagree. */
function support(figures: Figures, base: Amount): number {
  const fits = [
    ...totalsOf(figures).filter((column) => column !== base.column).map((column) =>
      explain(figures, base, column).fit
    ),
    ...figures.free("price").filter((column) => column !== base.column).flatMap((
      column,
    ) => [figures.fit(base, ofUnit(column)) ?? figures.fit(base, ofLine(column))]),
  ];
  // With a tax, each of two amounts follows from the other. The one that it is added to is the base.
  return fits.reduce(
    (sum, fit) => !fit ? sum : sum + 1 - fit.missed - (fit.terms.some(({ sign }) => sign < 0) ? 0.5 : 0),
    0,
  );
}

const taxBetween = (figures: Figures, net: Column, gross: Column): boolean =>
  looksLikeTax(
    figures.draft.rows.map((row) => ({ net: sizeAt(net, row), tax: sizeAt(gross, row) - sizeAt(net, row) })),
  );

/** Whether `lower` is named as what is left of `higher` after a discount or a tax, and never exceeds it. */
function isLeftOf(figures: Figures, lower: Column, higher: Column): boolean {
  const isNamed = [SAYS.net, SAYS.discounted].some((words) => says(lower, words) && !says(higher, words)) ||
    (lower.kind === "price" && says(lower, SAYS.selling) && !says(higher, SAYS.selling)) ||
    (says(lower, SAYS.subtotal) && taxBetween(figures, lower, higher));
  const { rows } = figures.draft;
  return isNamed &&
    shareOf(rows, (row) => sizeAt(lower, row) > 0 && sizeAt(lower, row) <= sizeAt(higher, row)) >= NEARLY_ALL;
}

/** The arithmetic decides, and then the headers. Two that stay equal refuse the file. */
function choose(figures: Figures, candidates: Amount[], name: string): Amount | undefined {
  const supported = bestOf(candidates, (amount) => -Math.round(100 * support(figures, amount)));
  const isLeft = ({ column }: Amount): boolean =>
    supported.some((other) => isLeftOf(figures, column, other.column));
  const mayBeNet = figures.free("deduction").length === 0;
  const best = bestOf(
    mayBeNet && supported.some(isLeft) ? supported.filter(isLeft) : supported,
    ({ column }) => amountRank(column),
  );
  const rivals = [...new Set(best.map(({ column }) => column))];
  if (rivals.some(({ numbers }) => numbers.join() !== rivals[0].numbers.join())) {
    figures.draft.problems.push({ names: [name], rivals });
  }
  return best[0];
}

function choosePrice(figures: Figures): Amount | undefined {
  const { draft } = figures;
  const mapped = draft.column("unit_price");
  if (draft.isSettled("unit_price")) return mapped && ofUnit(mapped);
  const prices = figures.free("price").filter((column) => column.level !== "order");
  const mayBeOfLine = prices.filter((column) =>
    !says(column, SAYS.perUnit) && !draft.isSettled("line_total")
  );
  const price = choose(figures, [...prices.map(ofUnit), ...mayBeOfLine.map(ofLine)], "unit_price");
  if (!price || support(figures, price) > 0) return price;

  // A price that explains nothing gives way to a total with a better header, and to one that hides a quantity.
  const total = totalsOf(figures).find((column) => !figures.isOfOrder(column) && sizesOf(column).length > 0);
  if (!total) return price;
  const isMultiple = (row: number): boolean => {
    const units = sizeAt(total, row) / sizeAt(price.column, row);
    return Math.abs(units - Math.round(units)) < 0.01;
  };
  if (!figures.quantity && shareOf(draft.rows, isMultiple) >= NEARLY_ALL) return undefined;
  const isWeak = coreRank(price.column) === RANK.usual &&
    (coreRank(total) < RANK.usual || draft.isSettled(...LINE_TOTALS));
  if (!isWeak || taxBetween(figures, price.column, total) || says(price.column, SAYS.perUnit)) return price;
  draft.note(`${quoted(price.column)} does not give ${quoted(total)}, so it is not read`);
  return undefined;
}

function chooseTotal(figures: Figures): Amount | undefined {
  const { draft } = figures;
  const mapped = draft.column(...LINE_TOTALS);
  if (mapped || draft.isEmptied("line_total")) return mapped && ofLine(mapped);
  const totals = figures.free("total").filter((column) => column.level !== "order");
  const own = totals.filter((column) => !figures.isOfOrder(column));
  const candidates = own.length > 0 ? own : totals;
  const mayBePrices = candidates.filter((column) =>
    figures.quantity && !draft.isSettled("unit_price") && !isFirmTotal(column)
  );
  return choose(figures, [...candidates.map(ofLine), ...mayBePrices.map(ofUnit)], "line_total");
}

const isFirmTotal = (column: Column): boolean =>
  says(column, SAYS.total) || says(column, SAYS.subtotal) || coreRank(column) === RANK.core;

export function chooseBase(figures: Figures): Amount | undefined {
  const base = choosePrice(figures) ?? chooseTotal(figures);
  if (!base || !figures.quantity || figures.isOfOrder(base.column) && !base.isPerUnit) return base;
  const isConfirmed = support(figures, base) > support(figures, { ...base, isPerUnit: !base.isPerUnit });
  const hasTotal = base.isPerUnit &&
    totalsOf(figures).some((total) => total !== base.column && !figures.isOfOrder(total));
  if (isConfirmed || (hasTotal && support(figures, base) === 0)) return base;
  const isFirm = !figures.draft.free.includes(base.column) ||
    (base.isPerUnit ? says(base.column, SAYS.perUnit) : isFirmTotal(base.column));
  return perUnitOrLine(figures, base, isFirm);
}
