import { type Context, type Part, sql } from "../../engine/sql.ts";
import { date, text } from "../../lake/columns.ts";
import { lookup } from "../../model/lookup.ts";
import type { Node } from "../../model/node.ts";
import { UsageError } from "../../workspace/errors.ts";

interface Years {
  place: string;
  first_year: number;
  last_year: number;
}

const place = ({ settings }: Context): string => settings.holidays;

/** The public holidays in the years of `range`, a table with `first_day` and `last_day`. */
export function holidaysIn(range: Part): Node {
  return lookup<Years>({
    name: "gold.holidays",
    grain: "One row per public holiday in the data's years, for the place that the holidays setting names.",
    key: ["date"],
    columns: {
      date: date("The day."),
      holiday_name: text("Its name, in English where there is one."),
    },
    given: sql`
      select
        ${place} as place,
        year(first_day) as first_year,
        year(last_day) as last_year
      from ${range} as data_range`,
    edition: 1,
    compute: async ([years]) => years ? await listHolidays(years) : [],
  });
}

async function listHolidays({ place, first_year, last_year }: Years): Promise<object[]> {
  const { default: Holidays } = await import("date-holidays");
  const [country, region] = place.split("-");
  const calendar = new Holidays(country, region, { types: ["public"], timezone: "UTC" });
  if (!calendar.getCountries()[country] || (region && !calendar.getStates(country)?.[region])) {
    throw new UsageError(`tillhouse.yml: holidays: no calendar is known for ${place}. Try US, GB or DE-BY.`);
  }
  const days = new Map<string, string>();
  for (let year = first_year; year <= last_year; year++) {
    for (const { date, name } of calendar.getHolidays(year, "en").reverse()) {
      days.set(date.slice(0, 10), name);
    }
  }
  return [...days].map(([date, holiday_name]) => ({ date, holiday_name }));
}
