import { follower } from "../../present/control/follower.ts";
import { packed } from "../../present/control/pack.ts";
import { trendDigits } from "../../present/control/views/product_trends.ts";
import { type Display, NOTHING } from "../../present/display.ts";
import { MOST_LISTED } from "../../present/grid.ts";
import { bytesInPage, cutToFit } from "../../present/list.ts";
import { pl } from "../../present/mod.ts";
import type { Control } from "./control.ts";

/** The list's room in the page. What the products' names and totals leave of it goes to their sums by day. */
const BYTES = 3_200_000;
const MOST_CATALOGUE_BYTES = 2_800_000;

/**
 * Every product, up to 20,000, with its net sales, units, returns, margin and trend. It follows the control.
 *
 * ```ts
 * import { open, productList } from "tillhouse";
 *
 * const shop = await open();
 * await productList(await shop.control());
 * ```
 */
export async function productList(control: Control): Promise<Display> {
  const { scope } = control;
  const found = await control.catalogue(MOST_LISTED);
  if (found.height === 0 || scope.slices.length === 0) return NOTHING;
  const weeklySales = found.getColumn("weekly_sales").toArray() as unknown as number[][];
  const trends = weeklySales.map((weeks) => trendDigits([...weeks]));
  const products = found.drop("weekly_sales", "all_products").withColumn(pl.Series("trend", trends));
  const catalogue = cutToFit(products.height, MOST_CATALOGUE_BYTES, (rows) => packed(products.head(rows)));
  const hasCosts = found.getColumn("margin").nullCount() < found.height;
  const { cube } = await control.sums("control/product_days", {
    by: ["number"],
    values: ["net_sales", "units", "returns", ...hasCosts ? ["costed_sales", "margin"] : []],
    bytes: BYTES - bytesInPage(catalogue),
  });
  const options = { of: Number(found.getColumn("all_products").max()) };
  return await follower(scope, { kind: "products", inputs: { catalogue, cube }, options });
}
