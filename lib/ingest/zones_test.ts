import assert from "node:assert/strict";
import { DuckDb } from "../engine/duckdb/duckdb.ts";
import { zoneNamed, zonesByKey } from "./zones.ts";

Deno.test("a zone is found by its IANA, Rails or Windows name", () => {
  const expected = {
    "america/new_york": "America/New_York",
    "US/Eastern": "America/New_York",
    "Eastern Time (US & Canada)": "America/New_York",
    "(GMT-08:00) Pacific Time (US & Canada)": "America/Los_Angeles",
    "Pacific Standard Time": "America/Los_Angeles",
    "Central Standard Time (Mexico)": "America/Mexico_City",
    " London ": "Europe/London",
    "Hong Kong": "Asia/Hong_Kong",
    "Arizona": "America/Phoenix",
    "Tokyo Standard Time": "Asia/Tokyo",
    "W. Europe Standard Time": "Europe/Berlin",
    "(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna": "Europe/Amsterdam",
    "GMT Standard Time": "Europe/London",
    "GMT": "UTC",
    "UTC": "UTC",
  };
  for (const [name, zone] of Object.entries(expected)) assert.equal(zoneNamed(name), zone, name);
});

Deno.test("an abbreviation, an offset and other text name no zone", () => {
  for (const text of ["PST", "CET", "+02:00", "", "Mars/Olympus", "constructor"]) {
    assert.equal(zoneNamed(text), undefined, text);
  }
});

Deno.test("DuckDB knows every zone that a name can give", async () => {
  await using duckdb = await DuckDb.open();
  const known = new Set((await duckdb.rows("select name from pg_timezone_names()")).map(({ name }) => name));
  assert.deepEqual([...zonesByKey().values()].filter((zone) => !known.has(zone)), []);
});
