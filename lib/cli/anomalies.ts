/** Lists the anomalies that the flags of `deno task anomalies` select. */
import { inPeriod, periodOf } from "../deliver/b2b.ts";
import { join, render, type Sql, sql } from "../engine/sql.ts";
import type { Session } from "../pipeline/session.ts";
import { STATUSES } from "../warehouse/anomalies/reviews.ts";
import { UsageError } from "../workspace/errors.ts";
import { choice } from "./command.ts";
import { FORMATS, printQuery } from "./print_rows.ts";

/** How many rows a table shows unless `--limit` is given. */
const TABLE_ROWS = 50;

const TABLE_COLUMNS = sql`
  sale_key, date_key, product_name, quantity, median_qty, round(z_score, 1) as z, status, note`;

export interface AnomalyFlags {
  status?: string;
  product?: string;
  order?: string;
  from?: string;
  to?: string;
  "min-z"?: string;
  limit?: string;
  format?: string;
}

/** Prints the anomalies, worst first. With `saleKeys`, only those are considered. */
export async function printAnomalies(
  session: Session,
  flags: AnomalyFlags,
  saleKeys: readonly string[],
): Promise<void> {
  const format = choice("--format", flags.format, FORMATS);
  const isSelected = conditionFor(flags, saleKeys);
  const columns = format === "table" ? TABLE_COLUMNS : sql`*`;
  const defaultLimit = format === "table" ? TABLE_ROWS : null;
  const limit = flags.limit ? numberOf("--limit", flags.limit) : defaultLimit;
  const query = sql`
    select ${columns}
    from gold.anomalies
    where ${isSelected}
    order by z_score desc, sale_key
    limit ${limit}`;
  const context = { settings: session.workspace.settings, asOf: session.asOf };
  await printQuery(session, render(query, context), format);
}

function conditionFor(flags: AnomalyFlags, saleKeys: readonly string[]): Sql {
  const period = periodOf(flags.from, flags.to ?? "9999-12-31");
  const leastScore = numberOf("--min-z", flags["min-z"] ?? "0");
  const conditions = [inPeriod(period), sql`z_score >= ${leastScore}`];
  if (flags.status) {
    const status = choice("--status", flags.status.toUpperCase(), STATUSES);
    conditions.push(sql`status = ${status}`);
  }
  if (flags.product) conditions.push(sql`stock_code = ${flags.product}`);
  if (flags.order) conditions.push(sql`order_id = ${flags.order}`);
  if (saleKeys.length > 0) conditions.push(sql`sale_key in (${saleKeys})`);
  return join(conditions, " and ");
}

function numberOf(flag: string, text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new UsageError(`${flag} expects a number, not "${text}".`);
  return Number(text);
}
