/** Finds the formula by which one amount of a file follows from another. */
import { type Column, sizeAt } from "../columns/column.ts";

export interface Amount {
  column: Column;
  /** Whether it must be multiplied by the quantity to give the line's. */
  isPerUnit: boolean;
}

/** The ways to read a discount, by the column that each is mapped to. */
export type DiscountForm =
  | "discount"
  | "unit_discount"
  | "discount_percent"
  | "discount_fraction"
  | "order_discount";

export interface Discount {
  column: Column;
  form: DiscountForm;
}

/** A charge on top of the goods, or something that is taken off them. */
export interface Term {
  column: Column;
  sign: 1 | -1;
  /** Whether it counts once for an order, however many of its rows have it. */
  isOnce: boolean;
  /** Whether it is a rate of tax, as a percentage or a fraction. */
  isRate?: boolean;
}

export interface Formula {
  discounts: Discount[];
  terms: Term[];
}

/** What a formula may be made of. Earlier choices win where the numbers cannot tell them apart. */
export interface Search {
  quantity?: Column;
  /** The rows that add up to each stated amount: single lines, or whole orders. */
  cases: number[][];
  discounts: Discount[][];
  /** For each column, the ways in which it may count. It may also not count at all. */
  terms: Term[][];
}

export interface Fit extends Formula {
  /** The share of the cases that disagree. */
  missed: number;
}

/** Beyond this share of cases that disagree, a formula explains nothing. */
const MOST_MISSED = 0.2;

/** A formula is dropped once it has missed this many cases more than half of those tried. */
const HOPELESS = 2;

export const unitsAt = (quantity: Column | undefined, row: number): number =>
  quantity ? sizeAt(quantity, row) : 1;

export const lineAmount = (
  { column, isPerUnit }: Amount,
  quantity: Column | undefined,
  row: number,
): number => sizeAt(column, row) * (isPerUnit ? unitsAt(quantity, row) : 1);

const sum = (rows: number[], value: (row: number) => number): number =>
  rows.reduce((total, row) => total + value(row), 0);
const once = (column: Column, rows: number[]): number =>
  rows.reduce((largest, row) => Math.max(largest, sizeAt(column, row)), 0);

/** A line's amount less its own discounts. */
export function lineNet(
  gross: number,
  discounts: Discount[],
  quantity: Column | undefined,
  row: number,
): number {
  return discounts.reduce((net, { column, form }) => {
    const size = sizeAt(column, row);
    if (form === "discount") return net - size;
    if (form === "unit_discount") return net - size * unitsAt(quantity, row);
    if (form === "discount_percent") return net * (1 - size / 100);
    return form === "discount_fraction" ? net * (1 - size) : net;
  }, gross);
}

export function valueOf(
  base: Amount,
  { discounts, terms }: Formula,
  quantity: Column | undefined,
  rows: number[],
): number {
  let value = sum(rows, (row) => lineNet(lineAmount(base, quantity, row), discounts, quantity, row));
  for (const { column, form } of discounts) if (form === "order_discount") value -= once(column, rows);
  for (const { column, sign, isOnce, isRate } of terms) {
    const size = isOnce || isRate ? once(column, rows) : sum(rows, (row) => sizeAt(column, row));
    value += sign * (isRate ? value * (size < 1 ? size : size / 100) : size);
  }
  return value;
}

/** Prices are rounded to cents, and some totals to whole units. */
export function toleranceOf(target: Column, quantity: Column | undefined): (rows: number[]) => number {
  const isWhole = target.values.every((value) => !/[.,]\d\d?(\D|$)/.test(value));
  return (rows) =>
    isWhole && sizeAt(target, rows[0]) >= 100
      ? 0.51
      : sum(rows, (row) => 0.0101 + 0.005 * unitsAt(quantity, row));
}

/** Every way to choose from the columns' terms, the shortest first. */
function combinations(choices: Term[][]): Term[][] {
  const all = choices.reduce<Term[][]>(
    (found, ways) => found.flatMap((terms) => [terms, ...ways.map((way) => [...terms, way])]),
    [[]],
  );
  return all.sort((left, right) => left.length - right.length);
}

/**
 * The formula that takes `base` to `target` in the most cases. A longer formula must be right more often than a
 * shorter one, so only the rows that tell them apart decide.
 */
export function bestFit(base: Amount, target: Amount, search: Search): Fit | undefined {
  const { quantity } = search;
  const toleranceAt = toleranceOf(target.column, quantity);
  const cases = search.cases.flatMap((rows) => {
    const stated = Math.max(...rows.map((row) => lineAmount(target, quantity, row)));
    const isStated = stated > 0 && rows.some((row) => lineAmount(base, quantity, row) > 0);
    return isStated ? [{ rows, stated, tolerance: toleranceAt(rows) }] : [];
  });
  if (cases.length === 0) return undefined;
  let best: Fit | undefined;
  let misses = Math.floor(MOST_MISSED * cases.length) + 1;
  for (const terms of combinations(search.terms)) {
    for (const discounts of [[], ...search.discounts]) {
      let missed = 0;
      const formula = { discounts, terms };
      for (let at = 0; at < cases.length && missed < misses; at++) {
        const { rows, stated, tolerance } = cases[at];
        if (Math.abs(valueOf(base, formula, quantity, rows) - stated) > tolerance) missed++;
        // Nearly all formulas are wrong from the start.
        if (missed > HOPELESS + at / 2) missed = misses;
      }
      if (missed >= misses) continue;
      misses = missed;
      best = { discounts, terms, missed: missed / cases.length };
      if (missed === 0) return best;
    }
  }
  return best;
}
