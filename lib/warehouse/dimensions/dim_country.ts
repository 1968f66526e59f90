import { sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

export const dimCountry = model({
  name: "gold.dim_country",
  grain: "One row per country. Sales whose source names none have the unknown one.",
  key: ["country_key"],
  columns: {
    country_key: text("Identifies the country."),
    source_system: text("all, since the sources share these rows; or unknown."),
    country_name: text("Its common English name."),
  },
  query: sql`select ${UNKNOWN} as country_key, ${UNKNOWN} as source_system, 'Unknown' as country_name`,
});
