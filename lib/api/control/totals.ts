/** Adds up a query's rows in DuckDB, so that only sums reach polars and the page. */
import { quoteName, quoteText } from "../../engine/sql.ts";
import type { Scope } from "../../present/control/choice.ts";
import { mostRows, namedStarts, type Totals, trendStarts } from "../../present/control/fit.ts";
import { namedRanges } from "../../present/control/periods.ts";
import { dateKeyOf, type Read, type SalesQuery, spanOf } from "./sales_query.ts";

export interface Columns {
  /** The columns that label the rows, besides the day, the channel and the source. */
  by?: string[];
  /** The columns to add up: money, or whole numbers. */
  values: string[];
}

interface Wanted extends Columns {
  /** The room in the page. Sums that are sure not to fit are not fetched. */
  bytes: number;
  /** Whether sums by span are only compared, and so need neither a trend nor the days before every comparison. */
  isOnlyCompared?: boolean;
}

/** More rows than this would take long to add up by day, and the sums would hardly ever fit a page. */
const MOST_ROWS_BY_DAY = 1_000_000;

const earliestCompared = (lastSale: string): string =>
  namedRanges(lastSale).flatMap(({ compared }) => compared?.from ?? []).sort()[0];

/** A query about sales has no more rows than the shop has lines, so only a large shop needs to count them. */
async function hasTooManyRows(
  read: Read,
  scope: Scope,
  { text, counted }: SalesQuery,
): Promise<boolean> {
  if (scope.lines <= MOST_ROWS_BY_DAY) return false;
  const rows = counted ?? `(select 1 from (\n${text}\n) limit ${MOST_ROWS_BY_DAY} + 1)`;
  const probe = await read(`select count(*) from ${rows}`);
  return probe.row(0)[0] > MOST_ROWS_BY_DAY;
}

/** The sums of a query by day, or else over the shortest spans that may fit the page. */
export async function totalsOf(read: Read, scope: Scope, query: SalesQuery, wanted: Wanted): Promise<Totals> {
  const { by = [], values, bytes, isOnlyCompared } = wanted;
  if (by.length === 0) return { frame: await read(sumsQuery(query.text, wanted, {})) };
  if (!await hasTooManyRows(read, scope, query)) {
    const most = mostRows(bytes, ["date", "channel", "source", ...by, ...values].length);
    for (const starts of isOnlyCompared ? [undefined] : [undefined, trendStarts(scope)]) {
      const frame = await read(sumsQuery(query.text, wanted, { starts, limit: most + 1 }));
      if (frame.height <= most) return { frame, starts };
    }
  }
  const starts = namedStarts(scope);
  const since = isOnlyCompared ? earliestCompared(scope.lastSale) : undefined;
  const text = await query.byNamedSpans?.() ?? query.text;
  return { frame: await read(sumsQuery(text, wanted, { starts, since })), starts };
}

function sumsQuery(
  query: string,
  { by = [], values }: Columns,
  { starts, since, limit }: { starts?: string[]; since?: string; limit?: number },
): string {
  const span = starts ? spanOf(starts) : "date_key";
  const firstKey = since ? dateKeyOf(since) : 0;
  const labels = by.map(quoteName).map((name) => `coalesce(cast(${name} as text), 'Unknown') as ${name}`);
  const sums = values.map(quoteName).map((name) => `coalesce(sum(${name}), 0) as ${name}`);
  const columns = [...labels, ...sums].join(", ");
  const cut = limit === undefined ? "" : `limit ${limit}`;
  const format = quoteText("%Y%m%d");
  return `
    with sums as (
      select ${span} as date, channel, source_system as source, ${columns}
      from (\n${query}\n)
      where date_key >= ${firstKey}
      group by all
      ${cut}
    )
    select * replace (cast(cast(strptime(cast(date as text), ${format}) as date) as text) as date)
    from sums`;
}
