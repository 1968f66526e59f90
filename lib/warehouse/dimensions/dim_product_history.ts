import { sql, unionAll } from "../../engine/sql.ts";
import { flag, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { fromAllSources } from "../../sources/list.ts";
import { PRODUCT_VERSION_COLUMNS } from "../../sources/shapes.ts";
import { dimProduct } from "./dim_product.ts";

export const dimProductHistory = model({
  name: "gold.dim_product_history",
  grain: "One row per version of a product whose source dates its prices.",
  key: ["product_sk"],
  columns: {
    product_sk: text("Identifies the version: the product and its first moment."),
    ...PRODUCT_VERSION_COLUMNS,
    product_key: text("The product.", { references: dimProduct }),
    is_current: flag("Whether it is the product's last version."),
  },
  checks: [{
    claim: "each version ends where the next begins",
    offenders: (table) =>
      sql`select * from (
        select *, lead(valid_from) over (partition by product_key order by valid_from) as next_from from ${table} as versions
      ) as compared where valid_to is distinct from next_from`,
  }],
  query: sql`
    select product_key || '@' || cast(valid_from as string) as product_sk, *, valid_to is null as is_current
    from (${unionAll(fromAllSources("productVersions"))}) as versions`,
});
