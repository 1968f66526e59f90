import { sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";
import { COUNTRY_COLUMNS, countryNames } from "./country_names.ts";

export const dimCountry = model({
  name: "gold.dim_country",
  grain: "One row per country, however it was spelled. Sales whose source names none have the unknown one.",
  key: ["country_key"],
  columns: {
    ...COUNTRY_COLUMNS,
    source_system: text("all, since the sources share these rows; or unknown."),
  },
  query: sql`
    select country_key, min(country_name) as country_name, iso_code, region,
      coalesce(max(given_continent), continent) as continent, 'all' as source_system
    from ${countryNames} as spellings group by country_key, iso_code, region, continent
    union all select ${UNKNOWN}, 'Unknown', null, null, null, ${UNKNOWN}`,
});
