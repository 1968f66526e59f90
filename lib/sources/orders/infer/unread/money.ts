/** Speaks up about an unused total or price which suggests that the one that was read is not the sales. */
import { chargesOf } from "../amounts/charges.ts";
import { type Column, NEARLY_ALL, quoted, says, shareOf, sizeAt } from "../columns/column.ts";
import { LINE_TOTALS } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";
import { SAYS } from "../headers/amount_headers.ts";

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
  askAboutHiddenTax(figures);
  askAboutWholesale(figures);
}
