import { type Context, type Sql, sql, unionAll } from "../engine/sql.ts";
import { salesFeeds } from "../sources/list.ts";
import { localDate } from "../workspace/time.ts";

/** The sales of every source, before they are given their dimension keys. */
export const allSales: Sql = sql`(${unionAll(salesFeeds.map(({ rows }) => rows))})`;

export const reportingCurrency = ({ settings }: Context): string => settings.currency;

/** A UTC time as the workspace's wall clock shows it. */
export const localTime = (time: Sql): Sql =>
  sql`from_utc(${time}, ${({ settings }: Context) => settings.timezone})`;

/** The as-of day. A model that uses it is rebuilt once a day. */
export const today = ({ asOf, settings }: Context): Sql =>
  sql`cast(${localDate(asOf, settings.timezone)} as date)`;

/** An aggregate over sales: their orders, without those that only return goods. Most need no costly distinct count. */
export const countOrders = (order: Sql = sql`(source_system, order_id)`): Sql =>
  sql`(count(*) filter (where quantity > 0 and is_only_line) +
    count(distinct ${order}) filter (where quantity > 0 and is_only_line is null))`;
