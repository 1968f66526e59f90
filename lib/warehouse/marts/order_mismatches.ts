import { type Sql, sql } from "../../engine/sql.ts";
import { flag, money, text } from "../../lake/columns.ts";
import type { Contract } from "../../model/contract/contract.ts";
import { model } from "../../model/model.ts";
import * as magento from "../../sources/magento/tables.ts";
import * as odoo from "../../sources/odoo/tables.ts";

const linesOf = (items: Contract): Sql =>
  sql`(select order_id, sum(gross_amount) as lines_total from ${items} as items group by order_id)`;

/** Systems differ in whether a total is before or after the discount, tax and shipping, so each of these ways agrees. */
const isOneOf = (amount: Sql, base: Sql): Sql =>
  sql`round(${amount} - ${base}, 2) in (0, -discount, tax + shipping, tax + shipping - discount, shipping, shipping - discount, tax, tax - discount)`;

export const orderMismatches = model({
  name: "gold.order_mismatches",
  grain:
    "One row per Magento or Odoo order, drafts too, whose total disagrees with its lines or its payments.",
  key: ["source_system", "source_order_id"],
  columns: {
    source_system: text("magento or odoo."),
    source_order_id: text("The order's primary key there."),
    order_id: text("Its number or reference, as in gold.fact_sales."),
    status: text("As delivered."),
    currency: text("The currency of the amounts."),
    total_amount: money("Its total, as delivered."),
    lines_total: money("The sum of its lines, before its discount."),
    paid_total: money("The sum of its payments that did not fail; null if it has none."),
    disagrees_with_lines: flag(
      "Whether the total is not its lines, with or without its discount, tax and shipping.",
    ),
    disagrees_with_payments: flag("The same for its payments and its total."),
  },
  query: sql`
    with paid as (
      select order_id, sum(amount) as paid_total from ${magento.payments} as payments
      where not matches(lower(coalesce(payment_status, '')), 'fail|declin|cancel|void|refund') group by order_id
    ),
    orders as (
      select 'magento' as source_system, order_id as source_order_id, order_number, status, currency, total_amount,
        coalesce(lines_total, 0) as lines_total, paid_total, discount_amount as discount, tax_amount as tax, shipping_amount as shipping
      from ${magento.orders} as orders left join ${
    linesOf(magento.items)
  } as lines using (order_id) left join paid using (order_id)
      union all
      select 'odoo', order_id, order_reference, status, currency, total_amount, coalesce(lines_total, 0), null, 0, 0, 0
      from ${odoo.orders} as orders left join ${linesOf(odoo.items)} as lines using (order_id)
    ),
    compared as (
      select *, order_number as order_id,
        coalesce(not ${isOneOf(sql`total_amount`, sql`lines_total`)}, false) as disagrees_with_lines,
        coalesce(not ${isOneOf(sql`paid_total`, sql`total_amount`)}, false) as disagrees_with_payments
      from orders
    )
    select * from compared where disagrees_with_lines or disagrees_with_payments`,
});
