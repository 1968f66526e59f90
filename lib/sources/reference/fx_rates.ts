import { sql } from "../../engine/sql.ts";
import { date, rate, text } from "../../lake/columns.ts";
import { contract } from "../../model/contract/contract.ts";
import { quarantine } from "../../model/contract/spec.ts";
import { currencyOr, currencyRule, workspaceCurrency } from "../currency.ts";

export const deliveredRates = contract({
  source: "reference",
  dataset: "fx_rates",
  files: /fx|rate/i,
  name: "silver.fx_rates",
  grain: "One row per pair of currencies and day on which a rate comes into force.",
  key: ["currency", "to_currency", "date"],
  inputs: {
    date: date("The first day of the rate.", {
      required: true,
      headers: ["rate date", "valid from", "effective date", "day"],
    }),
    currency: text("The currency converted from.", {
      required: true,
      headers: ["from currency", "from", "currency code"],
    }),
    to_currency: text("The currency converted to; the workspace's unless given.", {
      headers: ["to", "reporting currency"],
    }),
    rate: rate("What one unit of the first is worth in the second.", {
      required: true,
      usualMark: ".",
      headers: ["fx rate", "exchange rate"],
    }),
  },
  derived: [{
    currency: text("The currency converted from.", { as: currencyOr(null) }),
    to_currency: text("The currency converted to.", {
      as: sql`coalesce(upper(to_currency), ${workspaceCurrency})`,
    }),
  }],
  rules: { ...currencyRule, rate_not_positive: quarantine(sql`rate <= 0`) },
});
