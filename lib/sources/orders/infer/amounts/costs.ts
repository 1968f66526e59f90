/** Some exports speak as the buyer would, and call the price a cost. */
import { hasCents, quoted, says, sizesOf } from "../columns/column.ts";
import { LINE_TOTALS } from "../formulas/explaining.ts";
import type { Figures } from "../formulas/figures.ts";

const COST_OF_PURCHASE = /^(item|line|total|order) cost$/;

/** A file that states the tax on a sale states the sale too, so there a lone cost is what the buyer paid. */
export function readCostsAsPaid(figures: Figures): void {
  const { draft } = figures;
  const mapped = draft.column("unit_price", ...LINE_TOTALS);
  const costs = mapped ? [mapped] : figures.free("cost").filter((column) => sizesOf(column).length > 0);
  const [cost] = costs;
  if (costs.length !== 1 || !says(cost, COST_OF_PURCHASE)) return;
  if (!mapped) {
    const hasOther = figures.free("price", "total", "list_price").length > 0 ||
      figures.free(undefined).some(hasCents);
    if (hasOther || figures.free("tax").length === 0 || draft.isSettled("unit_price", ...LINE_TOTALS)) return;
    cost.kind = says(cost, /^item/) ? "price" : "total";
    draft.note(`${quoted(cost)} is the only amount beside the tax, so it is read as what the buyer paid`);
  }
  for (const column of figures.free("shipping_cost")) column.kind = "shipping";
}
