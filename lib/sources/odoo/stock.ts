import { sql } from "../../engine/sql.ts";
import { bigint, date, flag, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { stockReports } from "./tables.ts";

const STOCK = {
  stock_id: text("The stock record."),
  product_id: text("Its product."),
  warehouse_id: text("Its warehouse."),
  quantity: bigint("Units on hand."),
  reserved_quantity: bigint("Those promised to orders."),
  available_quantity: bigint("Those free to sell, if delivered."),
  stock_day: date("The day from which this holds."),
};

export const stockLevels = model({
  name: "silver.odoo_stock_levels",
  grain: "One row per stock record and period in which its level was as reported.",
  key: ["stock_id", "stock_day"],
  columns: {
    ...STOCK,
    next_day: date("The day of its next report; null for the last."),
    is_deleted: flag("Whether the record was deleted, or missing from a full snapshot."),
  },
  // A record that a snapshot lacks is deleted on that day. One that comes back counts from the day that it does.
  query: sql`
    with snapshots as (select snapshot, max(snapshot_day) as snapshot_day from ${stockReports} as reports group by snapshot),
    records as (select stock_id, min(snapshot) as first_snapshot from ${stockReports} as reports group by stock_id),
    expected as (
      select stock_id, snapshot, snapshots.snapshot_day, stock_day, product_id, warehouse_id, quantity, reserved_quantity,
        available_quantity, coalesce(is_deleted, true) as is_deleted,
        lag(stock_day is null) over (partition by stock_id order by snapshot, stock_day) as was_missing
      from records join snapshots on snapshot >= first_snapshot left join ${stockReports} as reports using (stock_id, snapshot)
    ),
    dated as (
      select *, case when stock_day is null or was_missing then greatest(snapshot_day, stock_day) else stock_day end as day from expected
    ),
    ranked as (select *, row_number() over (partition by stock_id, day order by snapshot desc) as recency from dated)
    select stock_id, product_id, warehouse_id, quantity, reserved_quantity, available_quantity, is_deleted, day as stock_day,
      lead(day) over (partition by stock_id order by day) as next_day
    from ranked where recency = 1`,
});

export const currentStock = model({
  name: "silver.odoo_inventory_stock",
  grain: "One row per stock_id of the table inventory_stock, as it is now.",
  key: ["stock_id"],
  columns: STOCK,
  query: sql`select * from ${stockLevels} as levels where next_day is null and not is_deleted`,
});
