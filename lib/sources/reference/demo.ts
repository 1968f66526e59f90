import type { DemoPart } from "../demo/mod.ts";

/** A made-up rate to the dollar for each month of the history. */
const FX_RATES = `
  with monthly as (
    select *, chance('rate ' || currency, date_diff('month', demo_start(), month)) as swing
    from range(date_trunc('month', demo_start()), demo_end(), interval 1 month) as months(month)
    cross join (values ('EUR', 1.1), ('GBP', 1.3)) as currencies(currency, level)
  )
  select
    month::date as date,
    currency,
    (level * (0.96 + 0.08 * swing))::decimal(8, 4) as rate
  from monthly
  order by date, currency`;

export const referenceDemo: DemoPart = async (shop) => {
  if (shop.options.hour === 0) await shop.writeCsv("reference/fx_rates.csv", FX_RATES);
};
