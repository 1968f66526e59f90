/** Speaks up about columns of money that no total accounts for, and that may belong in the sales. */
import { chargesOf } from "../amounts/charges.ts";
import {
  type Column,
  hasCents,
  NEARLY_ALL,
  quoted,
  says,
  shareOf,
  sizeAt,
  sizesOf,
} from "../columns/column.ts";
import { lineAmount } from "../formulas/arithmetic.ts";
import { LINE_TOTALS, ofUnit } from "../formulas/explaining.ts";
import { type Figures, LINE_DISCOUNTS } from "../formulas/figures.ts";
import { SAYS } from "../headers/amount_headers.ts";

const isMoney = (column: Column): boolean =>
  column.isNumeric && hasCents(column) &&
  sizesOf(column).every((size) => Math.abs(100 * size - Math.round(100 * size)) < 1e-6);

/** Money that only some lines have, and that never exceeds them, may come off them, whatever its header. */
function askAboutReduction(figures: Figures): void {
  const { draft, quantity } = figures;
  const price = draft.column("unit_price");
  const explanations = [...LINE_TOTALS, "order_subtotal", "order_total", ...LINE_DISCOUNTS, "order_discount"];
  if (!price || draft.column(...explanations) || draft.isSettled("discount", "line_refund")) return;
  const fitsLine = (column: Column, row: number): boolean =>
    sizeAt(column, row) <= lineAmount(ofUnit(price), quantity, row) + 0.011;
  const reduction = figures.free(undefined, "total").find((column) =>
    isMoney(column) && shareOf(draft.rows, (row) => sizeAt(column, row) > 0) <= 0.75 &&
    draft.rows.every((row) => fitsLine(column, row))
  );
  if (!reduction) return;
  draft.ask("columns.discount", "sales", [
    `${quoted(reduction)} may be money off some lines, and was not taken off.`,
    `If it is a discount, ${draft.advice("discount", reduction)}.`,
    `If it was paid back, ${draft.advice("line_refund", reduction)}.`,
    `If it is neither, ${draft.advice("discount")}.`,
  ]);
}

/** An order may mix several rates, so its own may be anywhere between these. */
const LOWEST_RATE = 0.02;
const HIGHEST_RATE = 0.28;

/** A net total that is somewhat below the total shows a tax that no column states. */
function askAboutHiddenTax(figures: Figures): void {
  const { draft } = figures;
  const total = draft.column("line_total_charged");
  if (!total || chargesOf(figures, ["tax"]).length > 0 || draft.isSettled(...LINE_TOTALS)) return;
  const isTaxed = (net: Column, row: number): boolean => {
    const rate = sizeAt(total, row) / sizeAt(net, row) - 1;
    return rate >= LOWEST_RATE && rate <= HIGHEST_RATE;
  };
  const net = figures.free("total").find((column) =>
    says(column, SAYS.net) && shareOf(draft.rows, (row) => isTaxed(column, row)) >= NEARLY_ALL
  );
  if (!net || figures.free("deduction").length > 0) return;
  draft.ask("columns.line_total_charged", "sales", [
    `${quoted(net)} suggests that ${quoted(total)} holds a tax that no column states, so it stays in sales.`,
    `Export the tax too. To keep it in sales, ${draft.advice("line_total_charged", total)}.`,
  ]);
}

/** A wholesale price is what the goods cost the seller, unless the buyers are retailers. */
function askAboutWholesale({ draft }: Figures): void {
  const price = draft.column("unit_price");
  const wholesale = draft.free.find((column) => says(column, /^wholesale( unit)? price$/));
  const hasRetailers = draft.columns.some((column) => says(column, /^(retailer|stockist|reseller)\b/));
  const isSure = draft.column(...LINE_TOTALS, "order_subtotal", "order_total") ||
    draft.isSettled("unit_price");
  if (!price || !wholesale || !hasRetailers || isSure) return;
  draft.ask("columns.unit_price", "sales", [
    `${quoted(price)} was read as the price, but the buyers may be retailers, who pay ${quoted(wholesale)}.`,
    `If it was read rightly, ${draft.advice("unit_price", price)}.`,
    `If not, ${draft.advice("unit_price", wholesale)}.`,
  ]);
}

export function askAboutMoney(figures: Figures): void {
  askAboutReduction(figures);
  askAboutHiddenTax(figures);
  askAboutWholesale(figures);
}
