import { unionAll } from "../../engine/sql.ts";
import { model } from "../../model/model.ts";
import { fromAllSources } from "../../sources/list.ts";
import { asProducts, PRODUCT_COLUMNS, UNKNOWN } from "../../sources/shapes.ts";

export const dimProduct = model({
  name: "gold.dim_product",
  grain: "One row per product, as it is now.",
  key: ["product_key"],
  columns: PRODUCT_COLUMNS,
  query: unionAll([
    ...fromAllSources("products"),
    asProducts({ product_key: UNKNOWN, source_system: UNKNOWN, product_name: "Unknown" }),
  ]),
});
