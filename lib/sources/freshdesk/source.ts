import { type Context, name, sql } from "../../engine/sql.ts";
import { source } from "../source.ts";
import { countriesOf, customersOf } from "../systems/people.ts";
import { systemSettings } from "../systems/system.ts";
import { agents, customers, tickets } from "./tables.ts";

const contracts = [customers, agents, tickets];

/** The help desk's tables. */
export const freshdesk = source({
  name: "freshdesk",
  contracts,
  settings: systemSettings("freshdesk", contracts),
  customers: [customersOf(customers, tickets)],
  countries: [countriesOf(customers)],
  days: ["created_at", "resolved_at"].map((time) =>
    sql`select cast(from_utc(${name(time)}, ${({ settings }: Context) =>
      settings.timezone}) as date) from ${tickets} as tickets`
  ),
  demo: async () => (await import("./demo.ts")).freshdeskDemo,
});
