import { name, sql, unionAll } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { isEmail } from "../../sources/email.ts";
import { fromAllSources } from "../../sources/list.ts";
import { asCustomers, CUSTOMER_COLUMNS, UNKNOWN } from "../../sources/shapes.ts";

const unknown = asCustomers({ customer_key: UNKNOWN, source_system: UNKNOWN });

export const dimCustomer = model({
  name: "gold.dim_customer",
  grain: "One row per customer of a source. Two customers with one name are two rows.",
  key: ["customer_key"],
  columns: {
    ...CUSTOMER_COLUMNS,
    person_key: text("Shared by the customers that have the same valid e-mail address, in any case."),
  },
  query: sql`
    select *, case when ${isEmail(name("email"))} then md5(lower(email)) else customer_key end as person_key
    from (${unionAll([...fromAllSources("customers"), unknown])}) as customers`,
});
