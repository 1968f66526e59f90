/** What the marts of sales share: their measures, and the check that these add up to the fact table's. */
import { name, names, type Part, type Sql, sql } from "../../engine/sql.ts";
import { bigint, money, text } from "../../lake/columns.ts";
import type { Column } from "../../lake/table.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import type { Node } from "../../model/node.ts";
import { keyByKey } from "../../model/updates/key_by_key.ts";
import { rowsOf, runningTotals } from "../../model/updates/running_totals.ts";
import { countOrders, reportingCurrency } from "../all_sales.ts";
import { CHANNELS } from "../dimensions/dim_channel.ts";
import { factSales } from "../facts/fact_sales.ts";

/**
 * Lines, units and `revenue`, which is in the workspace's currency where a rate is known and else in the sales'
 * own. Adding up before anything else is computed makes a mart three times as fast.
 */
const sums = (by: readonly string[], where: Part): Sql =>
  sql`(
  select ${[
    ...names(by),
    sql`case when is_reported then ${reportingCurrency} else own_currency end as currency`,
  ]},
    lines, units, revenue
  from (
    select ${[
    ...names(by),
    sql`currency as own_currency`,
  ]}, reporting_amount is not null as is_reported, count(*) as lines,
      sum(quantity) as units, sum(coalesce(reporting_amount, net_amount)) as revenue
    from ${factSales} as sales where ${where} group by all
  ) as sums)`;

export const REVENUE_CURRENCY: Column = text("The workspace's currency; for sales with no rate, their own.");

const MEASURES = {
  lines: { column: bigint, description: "Order lines" },
  units: { column: bigint, description: "Units sold less units returned" },
  revenue: { column: money, description: "Net sales" },
};

// Channels are columns, not rows, so summing a column can never count a sale twice.
const CUTS = [
  { prefix: "", words: "in all channels", condition: sql`true` },
  ...Object.keys(CHANNELS).map((channel) => ({
    prefix: `${channel}_`,
    words: `in the channel ${channel}`,
    condition: sql`channel = ${channel}`,
  })),
];

const measures = CUTS.flatMap(({ prefix, words, condition }) =>
  Object.entries(MEASURES).map(([measure, { column, description }]) => ({
    name: prefix + measure,
    column: column(`${description}, ${words}.`),
    total: sql`sum(case when ${condition} then ${name(measure)} else 0 end)`,
  }))
);

export interface SalesMartSpec {
  name: string;
  /** Completes "One row per …". */
  per: string;
  /** The columns of the fact table to group by. */
  by: readonly string[];
  /** Columns to copy from the dimension whose key is one of `by`. */
  describe?: { from: Node; columns: readonly string[] };
  where?: Part;
  /** A mart of the same sales to check its totals against, which costs less than the fact table does. */
  agreesWith?: Node;
  /** It has so many rows that only those of the changed keys of `describe` are computed again. */
  isLarge?: boolean;
  /** Adds the count of orders, which takes a pass of its own. `by` must then have no nulls. */
  withOrders?: boolean;
}

/** Declares a mart of lines, units and revenue: for all channels, and for each. */
export function salesMart(spec: SalesMartSpec): Node {
  const { per, by, describe, where = true, withOrders } = spec;
  const copy = ({ columns }: Node, wanted: readonly string[]): Record<string, Column> =>
    Object.fromEntries(
      wanted.map((one) => [one, { type: columns[one].type, description: columns[one].description }]),
    );

  const byChannel = sql`
    select ${names(by)}, currency, ${measures.map((one) => sql`${one.total} as ${name(one.name)}`)}
    from ${sums([...by, "channel"], where)} as sums group by ${names(by)}, currency`;
  const orders = sql`(
    select ${
    names(by)
  }, case when reporting_amount is null then currency else ${reportingCurrency} end as currency,
      ${countOrders()} as orders
    from ${factSales} as sales where ${where} group by ${[...by, "currency"].map((_, at) => at + 1)})`;
  const finish = (totals: Sql): Sql =>
    sql`select ${[
      sql`totals.*`,
      ...names(describe?.columns ?? [], "details"),
      ...withOrders ? [sql`orders`] : [],
    ]}
      from ${totals} as totals
      ${describe ? sql`join ${describe.from} as details using (${names(describe.from.key)})` : sql``}
      ${withOrders ? sql`join ${orders} as counts using (${names(by)}, currency)` : sql``}`;
  const running = runningTotals({
    over: rowsOf(factSales),
    totals: byChannel,
    sums: measures.map((one) => one.name),
    finish,
  });
  return model({
    name: spec.name,
    grain: `One row per currency and ${per}.`,
    key: [...by, "currency"],
    columns: {
      ...copy(factSales, by),
      ...describe && copy(describe.from, describe.columns),
      currency: REVENUE_CURRENCY,
      ...Object.fromEntries(measures.map((one) => [one.name, one.column])),
      ...withOrders && { orders: bigint("Orders, not counting those that only return goods.") },
    },
    checks: [sameTotals(Object.keys(MEASURES), spec.agreesWith ?? sums([], where), ["currency"])],
    ...running,
    ...spec.isLarge && describe && {
      update: keyByKey(
        describe.from.key[0],
        [factSales, describe.from].map((table) => [table, names(describe.from.key)]),
      ),
    },
  });
}
