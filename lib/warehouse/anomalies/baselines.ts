import { type Context, type Sql, sql } from "../../engine/sql.ts";
import { bigint, float, integer, text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { factSales } from "../facts/fact_sales.ts";
import { anomalySettings } from "./settings.ts";

/** Over a sale: which of its product's baselines judges it. */
export const baselineKey = ({ settings }: Context): Sql =>
  anomalySettings.of(settings).baseline_days ? sql`date_key` : sql`0`;

/** How many lines of each baseline have each quantity. All the statistics follow from this small table. */
function counts(context: Context): Sql {
  const days = anomalySettings.of(context.settings).baseline_days;
  const own = sql`select product_key, ${baselineKey} as date_key, quantity, count(*) as lines
    from ${factSales} as sales where quantity > 0 group by 1, 2, 3`;
  if (!days) return own;
  const day =
    sql`make_date(cast(floor(date_key / 10000) as int), cast(floor(date_key / 100) % 100 as int), date_key % 100)`;
  return sql`
    with daily as (select *, ${day} as day from (${own}) as own)
    select judged.product_key, judged.date_key, daily.quantity, sum(daily.lines) as lines
    from (select distinct product_key, date_key, day from daily) as judged
    join daily on daily.product_key = judged.product_key and daily.day <= judged.day and daily.day > plus_days(judged.day, ${-days})
    group by 1, 2, 3`;
}

/** The exact median of `value` over `rows`, each of which stands for `lines` lines. */
const medianOf = (value: Sql, rows: Sql): Sql =>
  sql`select product_key, date_key,
      cast(min(case when 2 * so_far >= total then amount end) + min(case when 2 * so_far > total then amount end) as double) / 2 as median
    from (
      select product_key, date_key, ${value} as amount, sum(lines) over (partition by product_key, date_key) as total,
        sum(lines) over (partition by product_key, date_key order by ${value}) as so_far
      from ${rows}
    ) as running group by product_key, date_key`;

/** Scales a median absolute deviation to the standard deviation of a normal distribution. */
const MAD_TO_DEVIATION = 1.4826;

// Where over half the lines are alike the MAD is 0, and quantities are whole, so one unit is the least spread.
const deviation = ({ settings }: Context): Sql =>
  anomalySettings.of(settings).method === "mad"
    ? sql`case when std_deviation = 0 then 0 when mads.median = 0 then 1 else mads.median end * ${MAD_TO_DEVIATION}`
    : sql`std_deviation`;

export const anomalyBaselines = model({
  name: "gold.anomaly_baselines",
  grain: "One row per product sold; with a trailing baseline, per product and day.",
  key: ["product_key", "date_key"],
  columns: {
    product_key: text("The product."),
    date_key: integer("The baseline's last day; 0 when it covers all time."),
    lines: bigint("The lines with a positive quantity that it covers."),
    median_qty: float("Their exact median."),
    std_deviation: float(
      "Their sample standard deviation; with the method mad, their scaled median absolute deviation.",
    ),
    threshold: float("The median plus the factor times the deviation."),
  },
  // Centring on the median keeps the sums small and whole, so they are exact and both engines agree.
  query: sql`
    with counts as (${counts}),
    medians as (${medianOf(sql`quantity`, sql`counts`)}),
    centred as (select counts.*, median, quantity - median as gap from counts join medians using (product_key, date_key)),
    mads as (${medianOf(sql`abs(gap)`, sql`centred`)}),
    spreads as (
      select product_key, date_key, median as median_qty, sum(lines) as lines, coalesce(sqrt(
        (sum(lines) * sum(lines * gap * gap) - sum(lines * gap) * sum(lines * gap)) / nullif(cast(sum(lines) as double) * (sum(lines) - 1), 0)
      ), 0) as std_deviation
      from centred group by product_key, date_key, median
    )
    select product_key, date_key, lines, median_qty, ${deviation} as std_deviation,
      median_qty + ${({ settings }: Context) =>
    anomalySettings.of(settings).factor} * (${deviation}) as threshold
    from spreads join mads using (product_key, date_key)`,
});
