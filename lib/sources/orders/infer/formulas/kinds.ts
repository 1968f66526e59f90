/** Corrects what the headers suggest about the columns of numbers by what their values show. */
import { type Column, quoted, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import type { AmountKind } from "../headers/amount_headers.ts";
import { RANK, rankOf } from "../headers/vocabulary.ts";
import { bestFit } from "./arithmetic.ts";
import type { Figures } from "./figures.ts";

const CORE_KINDS: Record<string, AmountKind> = {
  quantity: "quantity",
  unit_price: "price",
  line_total: "total",
  discount: "discount",
  discount_percent: "discount",
  order_discount: "discount",
};

/** The rank of a header among the core ones for its kind. */
export const coreRank = (column: Column): number =>
  Math.min(
    RANK.usual,
    ...Object.keys(CORE_KINDS).filter((name) => CORE_KINDS[name] === column.kind).map((name) =>
      rankOf(name, column)
    ),
  );

/** Each price or total is compared with each other. */
const MOST_OF_A_KIND = 8;

/** Text is no amount. Under a core header it still counts, so that its rows are held back for being unreadable. */
export function settleKinds(draft: Draft): void {
  for (const column of draft.free) {
    const core = Object.keys(CORE_KINDS).find((name) => rankOf(name, column) < RANK.usual);
    const isFlag = column.values.length > 0 &&
      column.values.every((value) => /^(yes|no|y|n|true|false)$/i.test(value));
    const isSwitch = column.kind === "discount" && / (applied|used)$/.test(column.phrase) &&
      sizesOf(column).every((size) => size === 1);
    if (core && !isFlag) column.kind = CORE_KINDS[core];
    else if (isSwitch || !column.isNumeric) column.kind = "other";
  }
  for (const kind of ["price", "total"]) {
    const columns = draft.free.filter((column) => column.kind === kind);
    const ranks = new Map(columns.map((column) => [column, coreRank(column)]));
    columns.sort((left, right) => ranks.get(left)! - ranks.get(right)!);
    for (const column of columns.slice(MOST_OF_A_KIND)) column.kind = "other";
  }
}

const isWhole = (column: Column): boolean => sizesOf(column).every(Number.isInteger);
const median = (column: Column): number =>
  sizesOf(column).sort((left, right) => left - right)[sizesOf(column).length >> 1];

/** More columns than these would make the search slow, and a chance fit likely. */
const MOST_UNKNOWN = 12;

interface Product {
  quantity: Column;
  price: Column;
  total: Column;
}

function multiplies({ quantity, price, total }: Product, figures: Figures): boolean {
  const telling = figures.draft.rows.filter((row) =>
    [quantity, price].every((factor) => ![0, 1].includes(sizeAt(factor, row))) && sizeAt(total, row) > 0
  ).slice(0, 100);
  const isNamed =
    [quantity.kind === "quantity", price.kind === "price", total.kind === "total"].filter(Boolean).length;
  const discounts = figures.free("discount").flatMap((column) =>
    figures.formsOf(column).map((form) => [{ column, form }])
  );
  const terms = figures.free("tax", "shipping").slice(0, 2).map((
    column,
  ) => [{ column, sign: 1 as const, isOnce: false }]);
  const search = { quantity, cases: telling.map((row) => [row]), discounts, terms };
  const fit = telling.length >= (isNamed === 2 ? 1 : 2) &&
    bestFit({ column: price, isPerUnit: true }, { column: total, isPerUnit: false }, search);
  // A list price is the price only if a stated discount leads from it to the total.
  return Boolean(fit) && (price.kind !== "list_price" || (fit && fit.discounts.length > 0) === true);
}

/** Where the headers leave the quantity, the price or the total open, finds three columns that multiply. */
export function findByMultiplying(figures: Figures): void {
  const { draft } = figures;
  const usable = (column: Column): boolean => sizesOf(column).length > 0 && column.level !== "order";
  const named = (kind: AmountKind, ...names: string[]): Column[] => {
    const mapped = draft.column(...names);
    return mapped ? [mapped] : figures.free(kind).filter(usable);
  };
  const quantities = named("quantity", "quantity");
  const prices = named("price", "unit_price");
  const totals = named("total", "line_total", "line_gross", "line_total_charged");
  if (draft.isEmptied("quantity") || [quantities, prices, totals].every((found) => found.length > 0)) return;

  const unknown = [...figures.free("total"), ...figures.free(undefined)].filter(usable).slice(
    0,
    MOST_UNKNOWN,
  );
  const orElse = (found: Column[], ...others: Column[]): Column[] =>
    found.length > 0 ? found : [...unknown, ...others];
  const products = orElse(quantities).flatMap((quantity) =>
    orElse(prices, ...figures.free("list_price")).flatMap((price) =>
      orElse(totals).map((total) => ({ quantity, price, total }))
    )
  ).filter((product) => new Set(Object.values(product)).size === 3 && multiplies(product, figures));
  // Multiplying cannot tell its factors apart, but quantities are whole and small.
  const [found] = products.sort((left, right) =>
    Number(isWhole(right.quantity)) - Number(isWhole(left.quantity)) ||
    median(left.quantity) - median(right.quantity)
  );
  if (!found) return;
  const { quantity, price, total } = found;
  quantity.kind = "quantity";
  price.kind = "price";
  total.kind = "total";
  const product = `${quoted(quantity)} times ${quoted(price)} gives ${quoted(total)}`;
  draft.note(`${product}, so they are the quantity, the price and the total`);
}

/** The unused column most like a quantity: small whole numbers. "POS 2" and "$2" are none. */
export function likeliestQuantity(figures: Figures): Column | undefined {
  return figures.free(undefined, "total").filter((column) =>
    shareOf(column.numbers, Boolean) > 0.8 && isWhole(column) && median(column) <= 20 &&
    !column.values.some((value) => /[\p{L}\p{Sc}%]/u.test(value))
  ).sort((left, right) => median(left) - median(right))[0];
}
