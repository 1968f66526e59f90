import { sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { lookup } from "../../model/lookup.ts";
import { orderLines } from "./lines.ts";

/** A family may share an address, but more names than this means a till, an agency or a marketplace. */
const MOST_NAMES = 3;

/** It is a lookup so that it keeps its version, and the tables that read it their updates, while it finds the same. */
export const sharedEmails = lookup<{ shared_email: string }>({
  name: "silver.shared_emails",
  grain: "One row per e-mail address that so many buyers have that it identifies none of them.",
  key: ["shared_email"],
  columns: { shared_email: text("The address, in lower case.") },
  given: sql`
    with named as (
      select distinct email, customer_name
      from ${orderLines} as lines
      where email is not null and customer_name is not null
    )
    select lower(email) as shared_email
    from named
    group by lower(email)
    having count(distinct lower(customer_name)) > ${MOST_NAMES}`,
  edition: 1,
  compute: (addresses) => Promise.resolve(addresses),
});
