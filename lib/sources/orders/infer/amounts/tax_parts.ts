/** Many files split their tax by who levies it or by its rate. The arithmetic needs it as one column. */
import { addUp } from "../columns/calculated.ts";
import { type Column, NEARLY_ALL, says, shareOf, sizeAt, sizesOf } from "../columns/column.ts";
import type { Figures } from "../formulas/figures.ts";
import { anyWord } from "../headers/phrases.ts";

const PART = anyWord(
  String
    .raw`([csi]|ut)?gst, hst, pst, qst, cess, \d+, (tax|vat|mwst|tva|iva|btw)\d+, state, county, city, local,
  district, federal, provincial, reduced, standard`,
);

function isSumOf(whole: Column, parts: Column[], rows: number[]): boolean {
  const missing = (row: number): number =>
    parts.reduce((rest, part) => rest - sizeAt(part, row), sizeAt(whole, row));
  return shareOf(rows, (row) => Math.abs(missing(row)) <= 0.0101 * parts.length) >= NEARLY_ALL;
}

export function joinTaxParts(figures: Figures): void {
  const { draft } = figures;
  if (draft.isSettled("tax", "order_tax")) return;
  const taxes = figures.free("tax").filter((column) =>
    sizesOf(column).length > 0 && !figures.isTaxRate(column)
  );
  const parts = taxes.filter((column) => says(column, PART));
  const isWhole = (column: Column): boolean => {
    const others = parts.filter((part) => part !== column);
    return others.length > (parts.includes(column) ? 1 : 0) && isSumOf(column, others, draft.rows);
  };
  const whole = taxes.find(isWhole);
  for (const part of parts) if (whole && part !== whole) part.kind = "other";
  if (!whole && parts.length > 1 && parts.length === taxes.length) addUp(draft, parts, true);
}
