/** Countries by any of their codes and names, from the world-countries package (ODbL). */
import type { Country as Listed } from "world-countries";

export interface Country {
  iso_code: string;
  country_name: string;
  region: string | null;
  continent: string;
}

/** Names that shops use and the list lacks. */
const ALIASES: Record<string, string[]> = {
  GB: ["England", "Scotland", "Wales", "Northern Ireland", "Britain"],
  US: ["America"],
  KR: ["Korea"],
  TR: ["Turkey"],
  MK: ["Macedonia"],
};

/** What two spellings share: no case, accents, punctuation or "the". */
export const spellingKey = (name: string): string =>
  // "N/A" is not Namibia.
  name.normalize("NFKD").toLowerCase().replace(/^#?n[/.]a\.?$/, "not available").replaceAll("&", " and ")
    .replaceAll(/^the\s|\(the\)|[^\p{L}\p{N}]/gu, "");

function continentOf({ region, subregion }: Listed): string {
  if (region === "Americas") return subregion === "South America" ? subregion : "North America";
  return region === "Antarctic" ? "Antarctica" : region;
}

/** Each country by its spelling keys. Codes and English names go first; a spelling that two share means neither. */
export async function loadCountries(): Promise<Map<string, Country | undefined>> {
  const listed = (await import("world-countries")).default as unknown as Listed[];
  const tiers: ((country: Listed) => string[])[] = [
    ({ cca2, cca3, name }) => [cca2, cca3, name.common, name.official, ...ALIASES[cca2] ?? []],
    ({ altSpellings }) => altSpellings,
    ({ name, translations }) =>
      [...Object.values(name.native), ...Object.values(translations)].map(({ common }) => common),
  ];
  const countries = new Map<string, Country | undefined>();
  for (const namesOf of tiers) {
    const named = listed.flatMap((country) =>
      namesOf(country).map((name) => ({ key: spellingKey(name), country }))
    );
    for (const [key, [{ country }, ...others]] of Map.groupBy(named, ({ key }) => key)) {
      if (key === "" || countries.has(key)) continue;
      const { cca2: iso_code, name, subregion } = country;
      const found = {
        iso_code,
        country_name: name.common,
        region: subregion || null,
        continent: continentOf(country),
      };
      countries.set(key, others.every((other) => other.country === country) ? found : undefined);
    }
  }
  return countries;
}
