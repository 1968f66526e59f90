import { sql, unionAll } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { lookup } from "../../model/lookup.ts";
import { fromAllSources } from "../../sources/list.ts";
import { loadCountries, spellingKey } from "./countries.ts";

export const COUNTRY_COLUMNS = {
  country_key: text("Identifies the country: its two-letter code, or its name if it is not known."),
  country_name: text("Its common English name; an unknown name is kept as delivered."),
  iso_code: text("Its two-letter ISO 3166 code."),
  region: text("Such as Western Europe."),
  continent: text("As a source gives it, or else as its name implies."),
};

export const countryNames = lookup<{ spelling: string; continent: string | null }>({
  name: "gold.country_names",
  grain: "One row per spelling of a country that a source has delivered.",
  key: ["spelling"],
  columns: {
    spelling: text("The country as delivered."),
    ...COUNTRY_COLUMNS,
    continent: text("As its name implies."),
    given_continent: text("As a source gives it."),
  },
  given: sql`
    select country as spelling, max(continent) as continent from (${
    unionAll(fromAllSources("countries"))
  }) as countries
    where country is not null group by country`,
  edition: 1,
  async compute(spellings) {
    const countries = spellings.length > 0 ? await loadCountries() : undefined;
    return spellings.map(({ spelling, continent }) => {
      const key = spellingKey(spelling);
      const known = countries!.get(key);
      const country_key = known?.iso_code ?? `name:${key || spelling}`;
      return { spelling, country_key, country_name: spelling, ...known, given_continent: continent };
    });
  },
});
