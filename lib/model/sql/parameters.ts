/** The named parameters of a query: the settings, such as `$currency` or `$anomalies.factor`, and the as-of time. */
import { type Context, type Part, sql } from "../../engine/sql.ts";
import type { Section } from "../../workspace/settings.ts";
import { suggest } from "../../workspace/suggest.ts";
import { localDate } from "../../workspace/time.ts";
import { errorAt, type Token } from "./sql_file.ts";

const GENERAL: Record<string, (context: Context) => Part> = {
  $currency: ({ settings }) => settings.currency,
  $is_currency_assumed: ({ settings }) => !settings.isCurrencyGiven,
  $is_demo: ({ settings }) => settings.isDemo ?? false,
  $timezone: ({ settings }) => settings.timezone,
  $holidays: ({ settings }) => settings.holidays,
  $as_of: ({ asOf }) => asOf,
  $today({ asOf, settings }) {
    const day = localDate(asOf, settings.timezone);
    return sql`cast(${day} as date)`;
  },
};

export const isParameter = ({ text }: Token): boolean => /^\$[a-z]/i.test(text);

/** The parameter's value, which goes into the query as a literal. A setting that is not set is null. */
export function parameterValue(token: Token, sections: readonly Section[]): Part {
  const { text } = token;
  if (Object.hasOwn(GENERAL, text)) return GENERAL[text];
  const settings = sections.flatMap((section) =>
    Object.keys(section.schema.shape).map((key) => ({ section, key, name: `$${section.name}.${key}` }))
  );
  const setting = settings.find(({ name }) => name === text);
  if (!setting) {
    const known = text.includes(".") ? settings.map(({ name }) => name) : Object.keys(GENERAL);
    throw errorAt(token, `${text} is not a parameter. ${suggest(text, known)}`);
  }
  return (context) => {
    const value = (setting.section.of(context.settings) as Record<string, unknown>)[setting.key];
    if (typeof value === "object") throw errorAt(token, `${text} is a list or a block, not one value.`);
    return value as Part ?? null;
  };
}
