import { sql } from "../../engine/sql.ts";
import { money, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { asSales, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { spread } from "../spread.ts";
import { catalog, productKeyOf } from "../systems/catalog.ts";
import { countriesOf, customersOf } from "../systems/people.ts";
import { systemSettings } from "../systems/system.ts";
import { categories, customers, items, orders, payments, products, subcategories } from "./tables.ts";

const IS_SALE = sql`lower(coalesce(status, '')) not in ('cancelled', 'canceled')`;
const ORDER = sql`partition by order_id`;
const goods = sql`greatest(gross_amount, 0)`;

const discounts = model({
  name: "silver.magento_item_discounts",
  grain: "One row per line of an order with a discount.",
  key: ["item_id"],
  columns: {
    item_id: text("The line."),
    discount: money("Its share of the order's discount, by value, in whole cents."),
  },
  query: sql`
    with lines as (
      select item_id, order_id, gross_amount, least(discount_amount, sum(${goods}) over (${ORDER})) as order_discount
      from ${items} as items join ${orders} as orders using (order_id) where discount_amount > 0
    )
    select item_id, ${
    spread(sql`order_discount`, goods, ORDER, sql`length(item_id), item_id`)
  } as discount from lines`,
});

const rows = asSales(
  {
    sale_key: sql`key_of('magento', item_id)`,
    source_system: "magento",
    channel: "online",
    order_id: sql`order_number`,
    sold_at: sql`order_date`,
    customer_key: sql`key_of('magento', customer_id)`,
    discount_amount: sql`coalesce(discount, 0)`,
    net_amount: sql`gross_amount - coalesce(discount, 0)`,
    order_status: sql`status`,
    delivery: sql`items._delivery`,
    is_valid: sql`items._warnings is null`,
    ...sameNamed("product_key country quantity unit_price gross_amount currency payment_method"),
  },
  sql`from ${items} as items join ${orders} as orders using (order_id)
  left join ${discounts} as discounts using (item_id)
  left join ${productKeyOf("magento")} as product_keys using (product_id)
  left join ${customers} as customers using (customer_id)
  where ${IS_SALE}`,
);

// The whole discount goes on the first line here, so shares that did not add up to it would show.
const inSilver = sql`
  select 'magento', currency, ${IS_SALE}, quantity, gross_amount - case when row_number() over (${ORDER} order by item_id) = 1
    then least(discount_amount, sum(${goods}) over (${ORDER})) else 0 end
  from ${items} as items left join ${orders} as orders using (order_id)`;

const contracts = [categories, subcategories, products, customers, orders, items, payments];

/** The web shop's tables. */
export const magento = source({
  name: "magento",
  contracts,
  settings: systemSettings("magento", contracts),
  sales: [{ rows, lines: items, inSilver }],
  customers: [customersOf(customers, orders)],
  countries: [countriesOf(customers)],
  products: [catalog], // Odoo's too
  demo: async () => (await import("./demo.ts")).magentoDemo,
});
