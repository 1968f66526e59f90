import assert from "node:assert/strict";
import { loadCountries, spellingKey } from "./countries.ts";

Deno.test("codes, aliases and other languages resolve to one country, and nothing else does", async () => {
  const countries = await loadCountries();
  const expected = {
    "uk": "GB",
    "Great Britain": "GB",
    "Scotland": "GB",
    "USA": "US",
    "The Netherlands": "NL",
    "Holland": "NL",
    "Deutschland": "DE",
    "Czech Republic": "CZ",
    "Cote d'Ivoire": "CI",
    "South Korea": "KR",
    "RSA": "ZA",
    "UAE": "AE",
    "NA": "NA",
    "Trinidad & Tobago": "TT",
    "Georgia": "GE",
    "N/A": undefined,
    "Unspecified": undefined,
    "Channel Islands": undefined,
  };
  assert.deepEqual(
    Object.fromEntries(
      Object.keys(expected).map((name) => [name, countries.get(spellingKey(name))?.iso_code]),
    ),
    expected,
  );
});
