import { type Part, sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { lookup } from "../../model/lookup.ts";
import type { Node } from "../../model/node.ts";
import { loadCountries, spellingKey } from "./countries.ts";

interface Spelling {
  spelling: string;
  continent: string | null;
}

/** Which country each spelling in `countries` means. That table has the columns `country` and `continent`. */
export function countryNamesOf(countries: Part): Node {
  return lookup<Spelling>({
    name: "gold.country_names",
    grain: "One row per spelling of a country that a source has delivered.",
    key: ["spelling"],
    columns: {
      spelling: text("The country as delivered."),
      country_key: text("Identifies the country: its two-letter code, or its name if it is not known."),
      country_name: text("Its common English name; an unknown name is kept as delivered."),
      iso_code: text("Its two-letter ISO 3166 code."),
      region: text("Such as Western Europe."),
      continent: text("As its name implies."),
      given_continent: text("As a source gives it."),
    },
    given: sql`
      select
        country as spelling,
        max(continent) as continent
      from ${countries} as countries
      where country is not null
      group by country`,
    edition: 1,
    compute: identifyCountries,
  });
}

async function identifyCountries(spellings: Spelling[]): Promise<object[]> {
  if (spellings.length === 0) return [];
  const countries = await loadCountries();
  return spellings.map(({ spelling, continent }) => {
    const key = spellingKey(spelling);
    const known = countries.get(key);
    const country_key = known?.iso_code ?? `name:${key || spelling}`;
    return { spelling, country_key, country_name: spelling, ...known, given_continent: continent };
  });
}
