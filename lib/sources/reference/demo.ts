import type { DemoPart } from "../demo/mod.ts";

/** A made-up rate to the dollar for each month of the history. */
export const referenceDemo: DemoPart = async (shop) => {
  if (shop.options.hour > 0) return;
  await shop.writeCsv(
    "reference/fx_rates.csv",
    `select month::date as date, currency,
      (level * (0.96 + 0.08 * chance('rate ' || currency, date_diff('month', demo_start(), month))))::decimal(8, 4) as rate
    from range(date_trunc('month', demo_start()), demo_end(), interval 1 month) as months(month),
      (values ('EUR', 1.1), ('GBP', 1.3)) as currencies(currency, level)
    order by 1, 2`,
  );
};
