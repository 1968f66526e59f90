import { z } from "zod";
import { type Context, join, type Sql, sql } from "../../engine/sql.ts";
import { currencyCode, section } from "../../workspace/settings.ts";

export const ordersSettings = section("orders", {
  currency: currencyCode.optional(),
  /** By feed. */
  currencies: z.record(z.string(), currencyCode).default({}),
});

/** The currency of a line that names none. */
export function feedCurrency({ settings }: Context): Sql {
  const { currency = settings.currency, currencies } = ordersSettings.of(settings);
  const byFeed = Object.entries(currencies).map(([feed, code]) => sql`when ${feed} then ${code}`);
  const whens = join(byFeed, " ");
  return byFeed.length === 0 ? sql`${currency}` : sql`case _feed ${whens} else ${currency} end`;
}
