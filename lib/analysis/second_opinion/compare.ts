/** Adds up the sales in silver and in gold with polars, and sets the totals side by side. */
import pl from "nodejs-polars";
import type { Context } from "../../engine/sql.ts";
import type { Table } from "../../lake/table.ts";
import { addUp, FileTotals, keyOf, type Total, type TotalsByFile } from "./file_totals.ts";
import { goldSales, UNKNOWN_MARK } from "./gold_sales.ts";
import type { SalesRule, Tools } from "./rule.ts";
import { scanTable } from "./scan.ts";

/** The totals of one source in one currency. Amounts are exact text. Silver's are null for a source without a rule. */
export interface Comparison {
  source: string;
  currency: string;
  silver_lines: number | null;
  gold_lines: number;
  silver_units: number | null;
  gold_units: number;
  silver_net: string | null;
  gold_net: string;
  verdict: "agrees" | "disagrees" | "not checked";
}

const NO_SALES = { lines: "0", units: "0", net: "0.0000" };

/**
 * Compares `factSales` with what the rules make of `silver`, which holds their tables by name. `earlier` is the `files`
 * of the last comparison, which are not read again.
 */
export function compareSales(
  rules: readonly SalesRule[],
  silver: ReadonlyMap<string, Table>,
  factSales: Table,
  context: Context,
  earlier: TotalsByFile = {},
): { comparisons: Comparison[]; files: TotalsByFile } {
  const files = new FileTotals(earlier);
  const inSilver = rules
    .filter(({ lines }) => [lines].flat().some((name) => silver.get(name)?.files.length))
    .flatMap((rule) => silverTotals(rule, silver, context, files));
  const sources = rules.map(({ source }) => source);
  const inGold = files.of(factSales.files, sources, (file) => goldSales(factSales, file, sources));
  const known = inGold.filter(({ source }) => sources.includes(source));
  const compared = [...Map.groupBy([...inSilver, ...known], keyOf).values()].map((totals) => {
    const expected = totals.find((total) => inSilver.includes(total)) ?? NO_SALES;
    const found = totals.find((total) => known.includes(total)) ?? NO_SALES;
    return comparison({ ...totals[0], ...found }, expected);
  });
  const unchecked = inGold.filter((total) => !known.includes(total))
    .map((total) => comparison({ ...total, source: total.source.slice(UNKNOWN_MARK.length) }));
  const comparisons = [...compared, ...unchecked].sort((left, right) => keyOf(left) < keyOf(right) ? -1 : 1);
  return { comparisons, files: files.used };
}

function comparison(gold: Total, silver?: typeof NO_SALES): Comparison {
  const isSame = gold.lines === silver?.lines && gold.units === silver.units && gold.net === silver.net;
  return {
    source: gold.source,
    currency: gold.currency,
    silver_lines: silver ? Number(silver.lines) : null,
    gold_lines: Number(gold.lines),
    silver_units: silver ? Number(silver.units) : null,
    gold_units: Number(gold.units),
    silver_net: silver?.net ?? null,
    gold_net: gold.net,
    verdict: !silver ? "not checked" : isSame ? "agrees" : "disagrees",
  };
}

function silverTotals(
  rule: SalesRule,
  silver: ReadonlyMap<string, Table>,
  context: Context,
  files: FileTotals,
): Total[] {
  const salesIn = (tables: ReadonlyMap<string, Table>): pl.LazyDataFrame => {
    const scan: Tools["scan"] = (name, columns) => {
      const table = tables.get(name);
      if (!table) throw new TypeError(`Expected ${name} among the tables of the rule for ${rule.source}.`);
      return scanTable(table, columns);
    };
    return rule.sales({ pl, scan, context }).withColumns(pl.lit(rule.source).alias("source"));
  };
  if (!rule.isRowByRow) return addUp(salesIn(silver), ["source", "currency"]);
  const [name] = [rule.lines].flat();
  const lines = silver.get(name)!;
  const method = [String(rule.sales), context.settings];
  return files.of(lines.files, method, (file) => salesIn(new Map([[name, { ...lines, files: [file] }]])));
}
