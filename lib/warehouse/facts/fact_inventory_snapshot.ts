import { sql } from "../../engine/sql.ts";
import { bigint, integer, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { currentStock, stockLevels } from "../../sources/odoo/stock.ts";
import { productKeyOf } from "../../sources/systems/catalog.ts";
import { dimDate } from "../dimensions/dim_date.ts";
import { dimProduct } from "../dimensions/dim_product.ts";
import { dimWarehouse } from "../dimensions/dim_warehouse.ts";

const lastDay = sql`(select max(stock_day) from ${stockLevels} as levels)`;

export const factInventorySnapshot = model({
  name: "gold.fact_inventory_snapshot",
  grain: "One row per product, warehouse and day, from its first stock report to the last day of any.",
  key: ["product_key", "warehouse_key", "date_key"],
  columns: {
    product_key: text("The product.", { references: dimProduct }),
    warehouse_key: text("Where it lies.", { references: dimWarehouse }),
    date_key: integer("The day.", { references: dimDate }),
    opening_stock: bigint("The day before's closing stock; on the first day, that day's."),
    closing_stock: bigint("Units on hand by the last report up to that day."),
    quantity_sold: bigint(
      "By how much the stock fell; 0 when it rose, or when its record was deleted or moved.",
    ),
  },
  checks: [{
    claim: "the last day's stock is the present stock",
    offenders: (table) =>
      sql`select * from (
        select (select coalesce(sum(quantity), 0) from ${currentStock} as stock) as expected, coalesce(sum(closing_stock), 0) as found
        from ${table} as days where date_key = (select max(date_key) from ${table} as days)
      ) as totals where found <> expected`,
  }],
  query: sql`
    with levels as (
      select *, coalesce(next_day, plus_days(${lastDay}, 1)) as end_day,
        case when lag(product_id) over history = product_id and lag(warehouse_id) over history = warehouse_id and not lag(is_deleted) over history
          then greatest(0, (lag(quantity) over history) - quantity) else 0 end as fall
      from ${stockLevels} as levels window history as (partition by stock_id order by stock_day)
    ),
    held as (
      select *, each_number(0, cast(seconds_between(cast(stock_day as timestamp), cast(end_day as timestamp)) / 86400 as int)) as n
      from levels where not is_deleted
    ),
    daily as (
      select product_key, warehouse_id, plus_days(stock_day, n) as day, sum(quantity) as stock, sum(case when n = 0 then fall else 0 end) as fall
      from held join ${productKeyOf("odoo")} as product_keys using (product_id) group by 1, 2, 3
    ),
    spans as (
      select product_key, warehouse_id, min(day) as first_day,
        cast(seconds_between(cast(min(day) as timestamp), cast(max(last_day) as timestamp)) / 86400 as int) + 1 as days
      from daily cross join (select max(stock_day) as last_day from levels) as ends group by 1, 2
    ),
    every_day as (
      select product_key, warehouse_id, plus_days(first_day, n) as day from (select *, each_number(0, days) as n from spans) as steps
    )
    select product_key, key_of('odoo', warehouse_id) as warehouse_key, date_key_of(day) as date_key,
      coalesce(lag(coalesce(stock, 0)) over (partition by product_key, warehouse_id order by day), stock) as opening_stock,
      coalesce(stock, 0) as closing_stock, coalesce(fall, 0) as quantity_sold
    from every_day left join daily using (product_key, warehouse_id, day)`,
});
