import { sql } from "../../engine/sql.ts";
import { splitName } from "../person_name.ts";
import { asCustomers, asSales, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { productKeyOf } from "../systems/catalog.ts";
import { systemSettings } from "../systems/system.ts";
import { currentStock, stockLevels } from "./stock.ts";
import { items, orders, products, stockReports, suppliers, warehouses } from "./tables.ts";

const IS_SALE = sql`lower(coalesce(status, '')) not in ('draft', 'sent', 'cancel', 'cancelled', 'canceled')`;
const customerKey = sql`key_of('odoo', customer_id)`;

const rows = asSales(
  {
    sale_key: sql`key_of('odoo', item_id)`,
    source_system: "odoo",
    channel: "b2b",
    order_id: sql`order_reference`,
    sold_at: sql`order_date`,
    customer_key: customerKey,
    discount_amount: 0,
    net_amount: sql`gross_amount`,
    order_status: sql`status`,
    delivery: sql`items._delivery`,
    is_valid: sql`items._warnings is null`,
    ...sameNamed("product_key quantity unit_price gross_amount currency"),
  },
  sql`from ${items} as items join ${orders} as orders using (order_id)
  left join ${productKeyOf("odoo")} as product_keys using (product_id) where ${IS_SALE}`,
);

// Odoo's customers have no table here, so each is as their latest order shows them, and registered with their first.
const customers = asCustomers(
  {
    customer_key: customerKey,
    source_system: "odoo",
    email: sql`customer_email`,
    ...splitName(sql`customer_name`),
    ...sameNamed("customer_id registered_at"),
  },
  sql`from (
    select *, min(order_date) over (partition by customer_id) as registered_at,
      row_number() over (partition by customer_id order by order_date desc, order_id desc) as recency
    from ${orders} as orders where customer_id is not null
  ) as ranked where recency = 1`,
);

const contracts = [products, orders, items, suppliers, warehouses, stockReports];

/** The ERP's tables: sales to businesses, and stock. */
export const odoo = source({
  name: "odoo",
  contracts,
  models: [currentStock],
  settings: systemSettings("odoo", contracts),
  sales: [{
    rows,
    lines: items,
    inSilver:
      sql`select 'odoo', currency, ${IS_SALE}, quantity, gross_amount from ${items} as items left join ${orders} as orders using (order_id)`,
  }],
  customers: [{ rows: customers, from: [orders], key: customerKey }],
  days: [sql`select stock_day from ${stockLevels} as levels`],
  demo: async () => (await import("./demo.ts")).odooDemo,
});
