/** Counts the distinct customers of all named periods, channels and sources in one pass over the sales. */
import { quoteText } from "../../engine/sql.ts";
import { alikeSlices, isWithin, keyOf, type Scope, type Slice } from "../../present/control/choice.ts";
import { distinctRanges, type Range } from "../../present/control/periods.ts";
import type { CustomerCounts } from "../../present/control/views/customers_view.ts";
import type { Reader } from "./sales_query.ts";

/** The counts by `keyOf`. */
export async function buyerCounts(
  { read, keep }: Reader,
  scope: Scope,
): Promise<Record<string, CustomerCounts>> {
  const ranges = distinctRanges(scope.lastSale);
  const selections = alikeSlices(scope);
  const query = countsQuery(ranges, scope.slices, selections.map(([slice]) => slice));
  const counts = await read(`select * from ${await keep(query)}`);
  const rows = new Map(counts.toRecords().map((row) => [Number(row.place), row]));
  const entries = ranges.flatMap((range, place) =>
    selections.flatMap((alike, at) => {
      const all = Number(rows.get(place)?.[`all_${at}`] ?? 0);
      const first = Number(rows.get(place)?.[`first_${at}`] ?? 0);
      return alike.map((slice) => [keyOf(slice, range), { all, first }]);
    })
  );
  return Object.fromEntries(entries);
}

/**
 * One row for the `place` of each range, with two counts for each selection. Each range is one bit of a number, and a
 * customer has one such number for each slice, which says in which ranges they ordered there.
 */
function countsQuery(ranges: Range[], slices: Slice[], selections: Slice[]): string {
  const listed = ranges.map(({ from, to }, place) => `(${place}, date '${from}', date '${to}')`).join(", ");
  // An account belongs to one source, so the pass over the sales tells only the channels apart.
  const channels = [...new Set(slices.map(({ channel }) => channel))];
  const ofAccount = channels.map(quoteText).map((channel, at) =>
    `bit_or(if(channel = ${channel}, reported_bits, 0)) as channel_${at}`
  ).join(", ");
  const ofPerson = slices.map(({ channel, source }, at) => {
    const sourceName = quoteText(source);
    const place = channels.indexOf(channel);
    return `bit_or(if(source_system = ${sourceName}, channel_${place}, 0)) as slice_${at}`;
  }).join(", ");
  const counts = selections.flatMap((selection, at) => {
    const bits = slices.flatMap((slice, number) => isWithin(slice, selection) ? `slice_${number}` : []).join(
      " | ",
    );
    return [
      `sum(if((${bits}) & bit > 0, persons, 0)) as all_${at}`,
      `sum(if((${bits}) & first_bits & bit > 0, persons, 0)) as first_${at}`,
    ];
  }).join(", ");
  return `
    with ranges as (
      select *, 1 << place as bit
      from (values ${listed}) as listed (place, first_day, last_day)
    ),
    days as (
      select date_key, bit_or(bit) as bits
      from gold.dim_date
      join ranges on date between first_day and last_day
      group by date_key
    ),
    sales as (
      select customer_key, date_key, channel, if(reporting_amount is null, 0, bits) as reported_bits
      from gold.fact_sales
      join days using (date_key)
      where quantity > 0
    ),
    accounts as (
      select customer_key, min(nullif(date_key, 19000101)) as first_date_key, ${ofAccount}
      from sales
      group by customer_key
    ),
    persons as (
      select coalesce(min(first_date_key), 19000101) as date_key, ${ofPerson}
      from accounts
      join gold.dim_customer using (customer_key)
      where customer_key <> 'unknown'
      group by person_key
    ),
    patterns as (
      select columns('^slice_'), bits as first_bits, count(*) as persons
      from persons
      join days using (date_key)
      group by all
    )
    select place, ${counts}
    from patterns
    cross join ranges
    group by place`;
}
