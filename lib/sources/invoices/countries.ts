import { text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { id } from "../../model/contract/spec.ts";

export const countries = contract({
  source: "invoices",
  dataset: "countries",
  files: /countr/i,
  name: "silver.invoice_countries",
  grain: "One row per country id, as last delivered.",
  key: ["country_id"],
  headerless: [["country_id", "country_name"], ["country_id", "country_name", "continent"]],
  inputs: {
    country_id: id("The number that logs know it by.", { required: true }),
    country_name: text("Its name.", { required: true, headers: ["country", "name"] }),
    continent: text("Its continent, if delivered."),
  },
});
