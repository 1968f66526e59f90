/** A row with an amount and no product is a sale, unless it only adds up the other rows of its order. */
import { NEARLY_ALL, shareOf, sizeAt } from "../columns/column.ts";
import { LINE_TOTALS } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";

/** So many rows that each exceed the rest of their order are no coincidence, but totals with charges on top. */
const TELLING_ROWS = 3;

export function readSummaryRows({ draft, orders, quantity }: Figures): void {
  const products = ["sku", "product_name"].flatMap((name) => draft.column(name) ?? []);
  const total = draft.column(...LINE_TOTALS, "unit_price");
  if (products.length === 0 || !total) return;
  const units = total === draft.column("unit_price") ? quantity : undefined;
  const amountAt = (row: number): number => (total.numbers[row] ?? 0) * (units?.numbers[row] ?? 1);
  const hasProduct = (row: number): boolean => products.some(({ texts }) => texts[row] !== null);
  const excesses = orders.filter((rows) => rows.some(hasProduct)).flatMap((rows) => {
    const lines = rows.filter(hasProduct).reduce((sum, row) => sum + amountAt(row), 0);
    const bare = rows.filter((row) => !hasProduct(row) && sizeAt(total, row) > 0);
    return bare.map((row) => Math.abs(amountAt(row)) - Math.abs(lines));
  });
  const areSums = shareOf(excesses, (excess) => Math.abs(excess) < 0.02) > 0.5 ||
    (excesses.length >= TELLING_ROWS && shareOf(excesses, (excess) => excess > -0.02) >= NEARLY_ALL);
  if (!areSums) return;
  draft.state("row_type", "order", products.map(({ at }) => ({ header: at, oneOf: [""] })));
  draft.note(
    "the rows without a product add up their orders, so they count only where an order has no others",
  );
}
