/** A "sale price" that only some rows have is what those rows were sold for. The others have the regular price. */
import { type Column, quoted, says, shareOf, sizeAt } from "../columns/column.ts";
import type { Draft } from "../draft.ts";
import { LINE_DISCOUNTS } from "../formulas/figures.ts";
import { SAYS } from "../headers/amount_headers.ts";

function isSalePriceOf({ rows }: Draft, lower: Column, regular: Column): boolean {
  const reduced = rows.filter((row) => sizeAt(lower, row) > 0);
  return (says(lower, SAYS.selling) || says(lower, SAYS.discounted)) &&
    shareOf(reduced, (row) => sizeAt(lower, row) < sizeAt(regular, row)) > 0.5;
}

function readEither(draft: Draft, lower: Column, regular: Column): void {
  draft.reading.columns.unit_price = {
    header: lower.at,
    when: [{ header: lower.at, matches: "[1-9]" }],
    otherwise: { header: regular.at },
  };
}

export function readSalePrice(draft: Draft): void {
  const price = draft.column("unit_price");
  if (!price || price.calculation || draft.column("line_total", "line_total_charged")) return;
  const others = draft.free.filter(({ kind }) => kind === "price" || kind === "list_price");
  const regular = others.find((column) => isSalePriceOf(draft, price, column));
  const isLeftOut = (number: number | null): boolean =>
    number === null || (number === 0 && draft.isSettled("unit_price"));
  if (regular && price.numbers.some(isLeftOut)) return readEither(draft, price, regular);

  const lower = others.find((column) => isSalePriceOf(draft, column, price));
  const hasDiscount = draft.column(...LINE_DISCOUNTS);
  if (!lower || hasDiscount || draft.isSettled("unit_price")) return;
  readEither(draft, lower, price);
  draft.ask("columns.unit_price", "sales", [
    `${quoted(lower)} was read as the price on the rows that have one, and ${quoted(price)} on the others.`,
    `If that is right, ${draft.advice("unit_price", lower)}.`,
    `If the lower price was not paid, ${draft.advice("unit_price", price)}.`,
  ]);
}
