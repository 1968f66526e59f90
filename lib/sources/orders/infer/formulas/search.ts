/** The formulas that could tie a file's amounts together, and the rows to try them on. */
import { type Column, says, sizeAt } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { type AmountKind, SAYS } from "../headers/amount_headers.ts";
import type { Discount, DiscountForm, Search, Term } from "./arithmetic.ts";

/** What a search needs to know of a file's columns of numbers. */
interface Figures {
  draft: Draft;
  orders: number[][];
  quantity: Column | undefined;
  hasOrdersOfSeveralLines: boolean;
  stated(kinds: AmountKind[]): Column[];
  isOfOrder(column: Column): boolean;
  isTaxRate(column: Column): boolean;
  formsOf(column: Column): DiscountForm[];
}

const ADDED: AmountKind[] = ["tax", "shipping", "shipping_cost", "shipping_tax", "fee", "tip", "deduction"];
const TAKEN: AmountKind[] = ["shipping_discount", "refund", "deduction", "tax"];

/** Each further column doubles or triples the search. */
const MOST_TERMS = 6;
const MOST_DISCOUNTS = 3;
const MOST_CASES = 150;

/** Each discount alone, and each two together. */
function discountChoices(figures: Figures, isOfOrders: boolean): Discount[][] {
  const mayBeOfOrder = isOfOrders || !figures.hasOrdersOfSeveralLines;
  const readings = figures.stated(["discount"]).slice(0, MOST_DISCOUNTS).map((column) =>
    figures.formsOf(column).filter((form) => mayBeOfOrder || form !== "order_discount").map((form) => ({
      column,
      form,
    }))
  );
  const pairs = readings.flatMap((ones, at) =>
    readings.slice(at + 1).flat().flatMap((other) => ones.map((one) => [one, other]))
  );
  return [...readings.flat().map((one) => [one]), ...pairs];
}

function termsOf(figures: Figures, column: Column, base: Column, isOfOrders: boolean): Term[] {
  if (figures.isTaxRate(column)) return [{ column, sign: 1, isOnce: false, isRate: true }];
  // A fee that leads from a net amount to a larger one was taken from the seller.
  const isSellers = column.kind === "deduction" &&
    (says(base, SAYS.net) || column.numbers.some((number) => number! < 0));
  const signs: Term["sign"][] = [];
  if (ADDED.includes(column.kind!) && !isSellers) signs.push(1);
  if (TAKEN.includes(column.kind!)) signs.push(-1);
  const counts = isOfOrders && figures.isOfOrder(column) ? [true, false] : [false];
  return signs.flatMap((sign) => counts.map((isOnce) => ({ column, sign, isOnce })));
}

const evenly = <Item>(items: Item[]): Item[] =>
  items.filter((_, at) => at % Math.ceil(items.length / MOST_CASES) === 0);

/** Some of all the cases, and some of those with a discount or several units, which may be rare. */
function casesOf(figures: Figures, all: number[][]): number[][] {
  const { quantity } = figures;
  const discounts = figures.stated(["discount"]);
  const discounted = all.filter((rows) =>
    rows.some((row) => discounts.some((column) => sizeAt(column, row) > 0))
  );
  const several = all.filter((rows) => rows.length > 1 || sizeAt(quantity, rows[0]) > 1);
  return [...new Set([all, discounted, several].flatMap(evenly))];
}

export function searchOf(figures: Figures, base: Column, isOfOrders: boolean): Search {
  const charges = [...new Set(figures.stated([...ADDED, ...TAKEN]))].slice(0, MOST_TERMS);
  return {
    quantity: figures.quantity,
    cases: casesOf(figures, isOfOrders ? figures.orders : figures.draft.rows.map((row) => [row])),
    discounts: discountChoices(figures, isOfOrders),
    terms: charges.map((column) => termsOf(figures, column, base, isOfOrders)),
  };
}
