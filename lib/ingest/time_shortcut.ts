/** Takes the two commonest ways to write a time past the steps that read all others, which cost far more. */
import { type Sql, sql } from "../engine/sql.ts";
import type { DateOrder } from "./options.ts";

type Step = (value: Sql) => Sql;

const ISO_WITH_OFFSET = String.raw`^\d{4}-\d\d-\d\d[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d` +
  String.raw`(?:Z| ?[+-](?:0\d|1[0-4]):?[0-5]\d)$`;
const YEAR_LAST = String.raw`^(\d\d?)[/.-](\d\d?)[/.-](\d{4})( (?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)?$`;

/** The other steps begin by putting text in lower case, so none of their values starts with this. */
const DONE = "D";
const IS_DONE = `${DONE}%`;

/** Steps with the same result as `steps`, which is a time, a `|`, and what is known of its offset. */
export function withShortcut(order: DateOrder, [first, ...later]: readonly Step[]): Step[] {
  const firstStep = (value: Sql): Sql => {
    const yearLast = order === "ymd" ? sql`` : whenYearLast(value, order);
    const withOffset = whenIsoWithOffset(value);
    const otherwise = first(value);
    return sql`case ${yearLast} ${withOffset} else ${otherwise} end`;
  };
  const laterSteps = later.map((step, at) => (value: Sql): Sql => {
    const done = at === later.length - 1 ? sql`substr(${value}, 2)` : value;
    const otherwise = step(value);
    return sql`case when ${value} like ${IS_DONE} then ${done} else ${otherwise} end`;
  });
  return [firstStep, ...laterSteps];
}

function whenYearLast(value: Sql, order: DateOrder): Sql {
  const yearFirst = order === "dmy" ? String.raw`\3-\2-\1\4` : String.raw`\3-\1-\2\4`;
  return sql`when matches(${value}, ${YEAR_LAST}) then
    ${DONE} || regex_replace(${value}, ${YEAR_LAST}, ${yearFirst})
      || case when contains(${value}, ':') then '|' else '|day' end`;
}

function whenIsoWithOffset(value: Sql): Sql {
  const hours = sql`try_cast(substr(ltrim(substr(${value}, 20)), 2, 2) as int)`;
  const minutes = sql`try_cast(right(${value}, 2) as int)`;
  return sql`when matches(${value}, ${ISO_WITH_OFFSET}) then
    ${DONE} || substr(${value}, 1, 19) || case
      when ${value} like '%Z' then '|0'
      else case when contains(${value}, '+') then '|' else '|-' end || cast(${hours} * 60 + ${minutes} as string)
    end`;
}
