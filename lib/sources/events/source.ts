import { type Context, sql } from "../../engine/sql.ts";
import { asCountries, sameNamed } from "../shapes.ts";
import { source } from "../source.ts";
import { events as contract } from "./events.ts";
import { eventsSettings } from "./settings.ts";
import { categorizedEvents, genericEvents } from "./tables.ts";

/** Clicks in the web store. Its purchases are other sources' sales too, so they stay out of `fact_sales`. */
export const events = source({
  name: "events",
  contracts: [contract],
  models: [genericEvents, categorizedEvents],
  settings: eventsSettings,
  countries: [asCountries(sameNamed("country"), sql`from ${contract} as events`)],
  days: [sql`min(event_time)`, sql`max(event_time)`].map((end) =>
    sql`select cast(from_utc(${end}, ${({ settings }: Context) =>
      settings.timezone}) as date) from ${contract} as events`
  ),
  demo: async () => (await import("./demo.ts")).eventsDemo,
});
