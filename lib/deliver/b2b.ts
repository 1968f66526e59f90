import { join } from "node:path";
import { type Sql, sql, Swapped } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { project } from "../warehouse/graph.ts";
import { UsageError } from "../workspace/errors.ts";
import { type Dump, dump, type DumpFormat } from "./dump.ts";

/** Days as `yyyy-mm-dd`, both included. Without `from`, it starts with the data. */
export interface Period {
  from?: string;
  to: string;
}

/** The period that `--from` and `--to` name. */
export function periodOf(from: string | undefined, to: string): Period {
  for (const [flag, day] of Object.entries({ from, to })) {
    if (day === undefined || new Date(`${day}T00:00:00Z`).toJSON()?.slice(0, 10) === day) continue;
    throw new UsageError(`--${flag} expects a day such as 2026-01-31, not "${day}".`);
  }
  if (from && from > to) {
    throw new UsageError(`The period starts on ${from}, after its end on ${to}. Check --from and --to.`);
  }
  return { from, to };
}

/** The condition that a row's `date_key` lies in the period. */
export function inPeriod({ from = "0", to }: Period): Sql {
  const firstKey = Number(from.replaceAll("-", ""));
  const lastKey = Number(to.replaceAll("-", ""));
  return sql`date_key between ${firstKey} and ${lastKey}`;
}

export const b2bPath = (exports: string, { from, to }: Period, format: DumpFormat = "csv"): string =>
  join(exports, "b2b", `agent_product_units_${from ? `${from}_` : ""}${to}.${format}`);

/** The rows of the mart, as they would be if there were no sales outside the period. */
async function unitsIn(store: Store, period: Period): Promise<Sql> {
  const mart = project().node("gold.agent_product_units");
  const days = project().node("gold.daily_sales");
  const isInPeriod = inPeriod(period);
  const outside = await store.local.rows(
    sql`select 1 from ${days} as days where not (${isInPeriod}) limit 1`,
  );
  if (outside.length === 0) return sql`select * from ${mart} as mart`;
  const sales = project().node("gold.fact_sales");
  const salesInPeriod = sql`(select * from ${sales} as sales where ${isInPeriod})`;
  return await store.fetch(mart, new Swapped(mart.query!, [[sales, salesInPeriod]]));
}

/** Writes the units that each agent sold of each product in the period, largest first. */
export async function dumpB2b(
  store: Store,
  period: Period,
  path: string,
  format: DumpFormat = "csv",
): Promise<Dump> {
  const units = await unitsIn(store, period);
  const query = sql`
    select sales_agent_name, product_name, total_sold_units from (${units}) as units
    order by total_sold_units desc, sales_agent_name, product_name, agent_key`;
  return await dump(store, query, path, format);
}
