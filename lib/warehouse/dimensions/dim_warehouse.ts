import { sql } from "../../engine/sql.ts";
import { flag, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { stockReports, warehouses } from "../../sources/odoo/tables.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

export const dimWarehouse = model({
  name: "gold.dim_warehouse",
  grain: "One row per warehouse that is listed or holds stock.",
  key: ["warehouse_key"],
  columns: {
    warehouse_key: text("Identifies the warehouse."),
    source_system: text("The source that knows it."),
    warehouse_id: text("Its id there."),
    warehouse_name: text("Its name."),
    location: text("Its address."),
    is_active: flag("Whether it is in use."),
  },
  query: sql`
    select key_of('odoo', warehouse_id) as warehouse_key, 'odoo' as source_system, warehouse_id, warehouse_name, location, is_active
    from ${warehouses} as warehouses
    full join (select distinct warehouse_id from ${stockReports} as reports where warehouse_id is not null) as used using (warehouse_id)
    union all select ${UNKNOWN}, ${UNKNOWN}, null, 'Unknown', null, null`,
});
