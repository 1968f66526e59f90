import { type Context, type Part, type Sql, sql, unionAll } from "../../engine/sql.ts";
import { date, text } from "../../lake/columns.ts";
import { lookup } from "../../model/lookup.ts";
import { model } from "../../model/model.ts";
import { fromAllSources } from "../../sources/list.ts";
import { UsageError } from "../../workspace/errors.ts";
import { allSales, localTime } from "../all_sales.ts";

/** Dates are read from 1900 to 2199. */
const MOST_DAYS = 110_000;

/** Every `date` from the `first_day` to the `last_day` of each row of `ranges`, with that row's columns. */
export const daysOf = (ranges: Part): Sql =>
  sql`(
  select ranges.*, plus_days(first_day, n) as date from ${ranges} as ranges cross join numbers(${MOST_DAYS}) as steps
  where plus_days(first_day, n) <= last_day)`;

const saleDays = [sql`min(sold_at)`, sql`max(sold_at)`].map((end) =>
  sql`select cast(${
    localTime(end)
  } as date) from ${allSales} as sales where not coalesce(is_date_error, false)`
);

export const dataRange = model({
  name: "gold.data_range",
  grain:
    "One row, with the first and the last local day that any fact falls on; none while there is no fact.",
  key: ["first_day"],
  columns: { first_day: date("The first day."), last_day: date("The last day.") },
  query: sql`
    select min(day) as first_day, max(day) as last_day from (${
    unionAll([...saleDays, ...fromAllSources("days")])
  }) as days (day)
    having count(day) > 0`,
});

export const holidays = lookup<{ place: string; first_year: number; last_year: number }>({
  name: "gold.holidays",
  grain: "One row per public holiday in the data's years, for the place that the holidays setting names.",
  key: ["date"],
  columns: { date: date("The day."), holiday_name: text("Its name, in English where there is one.") },
  given: sql`
    select ${({ settings }: Context) =>
    settings.holidays} as place, year(first_day) as first_year, year(last_day) as last_year
    from ${dataRange} as data_range`,
  edition: 1,
  async compute([range]) {
    if (!range) return [];
    const { default: Holidays } = await import("date-holidays");
    const [country, region] = range.place.split("-");
    const calendar = new Holidays(country, region, { types: ["public"], timezone: "UTC" });
    if (!calendar.getCountries()[country] || (region && !calendar.getStates(country)?.[region])) {
      throw new UsageError(
        `tillhouse.yml: holidays: no calendar is known for ${range.place}. Try US, GB or DE-BY.`,
      );
    }
    const days = new Map<string, string>();
    for (let year = range.first_year; year <= range.last_year; year++) {
      for (const { date, name } of calendar.getHolidays(year, "en").reverse()) {
        days.set(date.slice(0, 10), name);
      }
    }
    return [...days].map(([date, holiday_name]) => ({ date, holiday_name }));
  },
});
