/** What the marts of sales share: their measures, and the check that these add up to the fact table's. */
import { name, names, type Part, type Sql, sql } from "../../engine/sql.ts";
import { bigint, money, text } from "../../lake/columns.ts";
import type { Column } from "../../lake/table.ts";
import { sameTotals } from "../../model/checks.ts";
import { model } from "../../model/model.ts";
import type { Node } from "../../model/node.ts";
import { countOrders, reportingCurrency } from "../all_sales.ts";
import { CHANNELS } from "../dimensions/dim_channel.ts";
import { factSales } from "../facts/fact_sales.ts";

/** Sales with `revenue`, in the workspace's currency where a rate is known and else in their own, and that currency. */
export const reportedSales: Sql = sql`(
  select *, coalesce(reporting_amount, net_amount) as revenue,
    case when reporting_amount is null then currency else ${reportingCurrency} end as revenue_currency
  from ${factSales} as sales)`;

export const REVENUE_CURRENCY: Column = text("The workspace's currency; for sales with no rate, their own.");

const MEASURES = {
  lines: { value: sql`1`, column: bigint, description: "Order lines" },
  units: { value: sql`quantity`, column: bigint, description: "Units sold less units returned" },
  revenue: { value: sql`revenue`, column: money, description: "Net sales" },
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
  Object.entries(MEASURES).map(([measure, { value, column, description }]) => ({
    name: prefix + measure,
    column: column(`${description}, ${words}.`),
    total: sql`sum(case when ${condition} then ${value} else 0 end)`,
  }))
);

const ORDERS = {
  name: "orders",
  column: bigint("Orders, not counting those that only return goods."),
  total: countOrders(),
};

export interface SalesMartSpec {
  name: string;
  /** Completes "One row per …". */
  per: string;
  /** The columns of the fact table to group by. */
  by: readonly string[];
  /** Columns to copy from the dimension whose key is one of `by`. */
  describe?: { from: Node; columns: readonly string[] };
  where?: Part;
  /** Adds the count of orders, which is costly. */
  withOrders?: boolean;
}

/** Declares a mart of lines, units and revenue: for all channels, and for each. */
export function salesMart({ name: table, per, by, describe, where = true, withOrders }: SalesMartSpec): Node {
  const copy = ({ columns }: Node, wanted: readonly string[]): Record<string, Column> =>
    Object.fromEntries(
      wanted.map((one) => [one, { type: columns[one].type, description: columns[one].description }]),
    );
  const wanted = withOrders ? [...measures, ORDERS] : measures;
  const totals = sql`
    select ${names(by)}, revenue_currency as currency, ${
    wanted.map((one) => sql`${one.total} as ${name(one.name)}`)
  }
    from ${reportedSales} as sales where ${where} group by ${names(by)}, revenue_currency`;
  const expected = sql`(
    select revenue_currency as currency, 1 as lines, quantity as units, revenue from ${reportedSales} as sales where ${where})`;
  return model({
    name: table,
    grain: `One row per ${per}, and currency.`,
    key: [...by, "currency"],
    columns: {
      ...copy(factSales, by),
      ...describe && copy(describe.from, describe.columns),
      currency: REVENUE_CURRENCY,
      ...Object.fromEntries(wanted.map((one) => [one.name, one.column])),
    },
    checks: [sameTotals(Object.keys(MEASURES), expected, ["currency"])],
    query: !describe ? totals : sql`
      select totals.*, ${names(describe.columns, "details")}
      from (${totals}) as totals join ${describe.from} as details using (${names(describe.from.key)})`,
  });
}
