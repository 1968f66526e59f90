import { type Context, type Part, type Sql, sql } from "../engine/sql.ts";
import { quarantine, type Rule } from "../model/contract/spec.ts";

export const workspaceCurrency = ({ settings }: Context): string => settings.currency;

/** A row's `currency` column as a code, or `otherwise` where it is blank. */
export const currencyOr = (otherwise: Part): Sql =>
  sql`coalesce(case currency when '€' then 'EUR' when '£' then 'GBP' else upper(currency) end, ${otherwise})`;

/** Most rows are in the workspace's currency, and that is cheaper to see than a pattern. */
export const currencyRule: Record<string, Rule> = {
  currency_unreadable: quarantine(
    sql`currency <> ${workspaceCurrency} and not matches(currency, '^[A-Z]{3}$')`,
  ),
};
