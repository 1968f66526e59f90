import { type Sql, sql } from "../../engine/sql.ts";
import { date, flag, rate, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { deliveredRates } from "../../sources/reference/fx_rates.ts";
import { reportingCurrency } from "../all_sales.ts";
import { daysOf } from "./calendar.ts";

/** An amount in the workspace's currency, by the joined row `rates` of `fxRates`. */
export const converted = (amount: Sql): Sql =>
  sql`case when rates.is_inverse then cast(divide(times(${amount}, 100), cast(rates.rate as decimal(28,10)) * 100, 4) as decimal(18,4))
    else cast(round(times(${amount}, rates.rate), 4) as decimal(18,4)) end`;

// With a row for every day, a sale finds its rate by equality, which is fast on every engine.
export const fxRates = model({
  name: "gold.fx_rates",
  grain: "One row per foreign currency and day, from its first rate to the last day of any rate.",
  key: ["currency", "date"],
  columns: {
    currency: text("The foreign currency."),
    date: date("The day. Later sales take the last day's rate."),
    rate: rate("The latest rate delivered for that day or an earlier one."),
    is_inverse: flag("Whether the rate is from the workspace's currency, so that amounts are divided by it."),
  },
  query: sql`
    with usable as (
      select case when currency = ${reportingCurrency} then to_currency else currency end as foreign_currency,
        date, rate, currency = ${reportingCurrency} as is_inverse
      from ${deliveredRates} as delivered where ${reportingCurrency} in (currency, to_currency) and currency <> to_currency
    ),
    periods as (
      select *, lead(date) over (partition by foreign_currency order by date, is_inverse desc) as next_date from usable
    )
    select foreign_currency as currency, days.date, rate, is_inverse
    from ${daysOf(sql`(select min(date) as first_day, max(date) as last_day from usable)`)} as days
    join periods on days.date >= periods.date and days.date < coalesce(next_date, cast('9999-12-31' as date))`,
});
