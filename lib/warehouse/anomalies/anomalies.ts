import { sql } from "../../engine/sql.ts";
import { bigint, float, integer, text, timestamp } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { dimAudit } from "../dimensions/dim_audit.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { factSales } from "../facts/fact_sales.ts";
import { anomalyBaselines, baselineKey } from "./baselines.ts";
import { latestReviews } from "./reviews.ts";

export const anomalies = model({
  name: "gold.anomalies",
  grain: "One row per order line whose quantity is unusually large for its product.",
  key: ["sale_key"],
  columns: {
    sale_key: text("The line, as in gold.fact_sales."),
    source_system: text("Its source."),
    order_id: text("Its order."),
    date_key: integer("Its day."),
    product_key: text("Its product."),
    stock_code: text("The product's SKU, or else its id."),
    product_name: text("The product's name."),
    quantity: bigint("The units ordered."),
    median_qty: float("The product's median quantity."),
    std_deviation: float("The deviation of its quantities."),
    threshold: float("What the quantity exceeds: the baseline's threshold."),
    z_score: float("How many deviations the quantity is above the median, unrounded."),
    alert_timestamp: timestamp("When the line was loaded."),
    status: text("NEW until someone sets REVIEWED or RESOLVED."),
    note: text("What the reviewer wrote."),
  },
  // The margin keeps a quantity that is exactly on the threshold from being flagged for a rounding error.
  query: sql`
    with reviews as ${latestReviews},
    accepted as (select product_key, max(quantity) as accepted_qty from reviews where status = 'RESOLVED' group by product_key),
    flagged as (
      select sales.*, median_qty, std_deviation, threshold
      from (select *, ${baselineKey} as baseline_key from ${factSales} as sales) as sales
      join ${anomalyBaselines} as baselines on baselines.product_key = sales.product_key and baselines.date_key = baseline_key
      where std_deviation > 0 and quantity > threshold * (1 + 1e-13)
    )
    select flagged.sale_key, flagged.source_system, order_id, date_key, flagged.product_key,
      coalesce(products.sku, products.product_id) as stock_code, products.product_name, flagged.quantity,
      median_qty, std_deviation, threshold, (flagged.quantity - median_qty) / std_deviation as z_score,
      audits.loaded_at as alert_timestamp, coalesce(reviews.status, 'NEW') as status, reviews.note
    from flagged
    join ${dimProduct} as products on products.product_key = flagged.product_key
    join ${dimAudit} as audits on audits.audit_key = flagged.audit_key
    left join reviews on reviews.sale_key = flagged.sale_key and reviews.quantity = flagged.quantity
    left join accepted on accepted.product_key = flagged.product_key
    where flagged.quantity > coalesce(accepted_qty, 0) or reviews.status <> 'NEW'`,
});
