import { name, type Sql, sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import type { Contract } from "../../model/contract/contract.ts";
import { cleanEmail } from "../email.ts";
import { asCountries, asCustomers, type CustomerFeed, sameNamed } from "../shapes.ts";
import { IS_ACTIVE, systemTable } from "./system.ts";

export function customersTable(system: string): Contract {
  return systemTable(system, "customers", {
    id: "customer_id",
    inputs: {
      email: text("Their e-mail address.", { required: "header" }),
      first_name: text("Their first name."),
      last_name: text("Their last name."),
      company: text("Their company."),
      phone: text("Their phone number."),
      city: text("Their city."),
      state: text("Their state."),
      country: text("Their country, as delivered."),
      is_active: IS_ACTIVE,
    },
    tidy: { email: cleanEmail(name("email")) },
  });
}

/** A system's customers, and, with nothing but an id, those that only the table `mentions` names. */
export function customersOf(customers: Contract, mentions: Contract): CustomerFeed {
  const key = sql`key_of(${customers.source}, customer_id)`;
  const rows = asCustomers(
    {
      customer_key: key,
      source_system: customers.source,
      registered_at: sql`created_at`,
      ...sameNamed("customer_id first_name last_name email country"),
    },
    sql`from ${customers} as customers
    full join (select distinct customer_id from ${mentions} as mentions where customer_id is not null) as mentioned using (customer_id)`,
  );
  return { rows, from: [customers, mentions], key };
}

export const countriesOf = (customers: Contract): Sql =>
  asCountries(sameNamed("country"), sql`from ${customers} as customers`);
