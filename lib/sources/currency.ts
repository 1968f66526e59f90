import { type Part, type Sql, sql } from "../engine/sql.ts";
import { quarantine, type Rule } from "../model/contract/spec.ts";

/** A row's `currency` column as a code, or `otherwise` where it is blank. */
export const currencyOr = (otherwise: Part): Sql =>
  sql`coalesce(case currency when '€' then 'EUR' when '£' then 'GBP' else upper(currency) end, ${otherwise})`;

export const currencyRule: Record<string, Rule> = {
  currency_unreadable: quarantine(sql`not matches(currency, '^[A-Z]{3}$')`),
};
