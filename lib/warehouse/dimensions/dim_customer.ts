import { name, sql, unionAll } from "../../engine/sql.ts";
import { date, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { keyByKey } from "../../model/updates/key_by_key.ts";
import type { KeyedInput } from "../../model/updates/keyed.ts";
import { isEmail } from "../../sources/email.ts";
import { customerFeeds } from "../../sources/list.ts";
import { asCustomers, CUSTOMER_COLUMNS, UNKNOWN } from "../../sources/shapes.ts";
import { localTime } from "../all_sales.ts";
import { countryNames } from "./country_names.ts";
import { customerOrders } from "./customer_orders.ts";

const unknown = asCustomers({ customer_key: UNKNOWN, source_system: UNKNOWN });
const { registered_at: _, ...described } = CUSTOMER_COLUMNS;

export const dimCustomer = model({
  name: "gold.dim_customer",
  grain: "One row per customer of a source. Two customers with one name are two rows.",
  key: ["customer_key"],
  columns: {
    ...described,
    country: text("Their country's common name, if the source keeps one for them."),
    registration_date: date("The local day on which the source first knew them, if it says."),
    segment: text("By their orders: No orders, One-time, Repeat (2 to 4) or Loyal (5 or more)."),
    person_key: text("Shared by the customers that have the same valid e-mail address, in any case."),
  },
  update: keyByKey("customer_key", [
    ...customerFeeds.flatMap(({ from, key }) => from.map((table): KeyedInput => [table, key])),
    [customerOrders, name("customer_key")],
  ]),
  query: sql`
    select customer_key, source_system, customer_id, first_name, last_name, email, country_name as country,
      ${localTime(sql`registered_at`)} as registration_date,
      case when customer_key = ${UNKNOWN} then 'Unknown' when orders >= 5 then 'Loyal' when orders >= 2 then 'Repeat'
        when orders = 1 then 'One-time' else 'No orders' end as segment,
      case when ${isEmail(name("email"))} then md5(lower(email)) else customer_key end as person_key
    from (${unionAll([...customerFeeds.map(({ rows }) => rows), unknown])}) as customers
    left join ${customerOrders} as history using (customer_key)
    left join ${countryNames} as countries on countries.spelling = customers.country`,
});
