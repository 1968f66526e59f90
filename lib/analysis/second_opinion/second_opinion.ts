/**
 * Gold's own checks are written in the same SQL as gold, and can share its mistakes. The second opinion adds the sales
 * up again from silver, in polars, and gold is published only if the two agree.
 */
import type { Context } from "../../engine/sql.ts";
import type { Store } from "../../engine/store.ts";
import type { Lake } from "../../lake/lake.ts";
import { specOf, type Table } from "../../lake/table.ts";
import { taskCall, TillhouseError } from "../../workspace/errors.ts";
import { isInBucket } from "../../workspace/storage.ts";
import type { Comparison } from "./compare.ts";
import type { TotalsByFile } from "./file_totals.ts";
import { RULES } from "./rules/list.ts";

export type { Comparison };

export interface SecondOpinion {
  /** What was found, or why nothing was compared, in whole sentences. */
  summary: string;
  /** One per source and currency. */
  comparisons: Comparison[];
}

/** Comparisons, with the version of each table that they were made from. */
interface Taken {
  versions: Record<string, string>;
  comparisons: Comparison[];
  files?: TotalsByFile;
}

const FACT_SALES = "gold.fact_sales";
const SILVER_TABLES = RULES.flatMap(({ lines, lookups = [] }) => [lines, lookups].flat());

/** The property of `gold.fact_sales` that holds the last opinion that agreed. */
const LAST_TAKEN = "tillhouse.second_opinion";

/** The second opinion on the lake as it is. It is taken again only if a table has changed since gold was built. */
export async function secondOpinion(lake: Lake, context: Context, engine: string): Promise<SecondOpinion> {
  const reason = reasonToSkip(lake, engine);
  if (reason) return { summary: `The second opinion was skipped, because ${reason}.`, comparisons: [] };
  const comparisons = (await take(lake, context))?.comparisons ?? [];
  return { summary: summarise(comparisons), comparisons };
}

/** Throws if the gold that `store` is about to commit disagrees with silver. Otherwise it keeps the opinion. */
export async function requireAgreement(store: Store): Promise<void> {
  const { lake, context, engine } = store;
  if (reasonToSkip(lake, engine.name)) return;
  const taken = await take(lake, context);
  if (!taken) return;
  const disagreements = taken.comparisons.filter(({ verdict }) => verdict === "disagrees");
  if (disagreements.length > 0) throw new TillhouseError(explain(disagreements));
  const factSales = (await lake.table(FACT_SALES))!;
  await store.setProperties(specOf(factSales), { [LAST_TAKEN]: JSON.stringify(taken) });
}

function reasonToSkip(lake: Lake, engine: string): string | undefined {
  if (engine === "spark") return "the engine is Spark, and polars would bring every line to this machine";
  if (isInBucket(lake.root)) return "the lake is in S3, and polars would bring every line to this machine";
}

/** Gives nothing while neither silver nor gold has an order line. */
async function take(lake: Lake, context: Context): Promise<Taken | undefined> {
  const tables = new Map<string, Table>();
  for (const name of [FACT_SALES, ...SILVER_TABLES]) {
    const table = await lake.table(name);
    if (table) tables.set(name, table);
  }
  const factSales = tables.get(FACT_SALES);
  const hasLines = [FACT_SALES, ...RULES.flatMap(({ lines }) => lines)].some((name) =>
    tables.get(name)?.files.length
  );
  if (!factSales || !hasLines) return undefined;

  const versions = Object.fromEntries([...tables].map(([name, { version }]) => [name, version]));
  const last: Taken | null = JSON.parse(factSales.properties[LAST_TAKEN] ?? "null");
  if (last && JSON.stringify(last.versions) === JSON.stringify(versions)) return last;

  const { compareSales } = await import("./compare.ts");
  return { versions, ...compareSales(RULES, tables, factSales, context, last?.files) };
}

function summarise(comparisons: readonly Comparison[]): string {
  if (comparisons.length === 0) return "There are no sales to compare.";
  const openings: Record<Comparison["verdict"], string> = {
    "agrees": "Silver and gold agree on the lines, units and net sales of",
    "disagrees": "Silver and gold disagree on",
    "not checked": "The second opinion has no rule for, and so did not check,",
  };
  const sentences = Object.entries(openings).flatMap(([verdict, opening]) => {
    const sources = new Set(comparisons.filter((one) => one.verdict === verdict).map(({ source }) => source));
    const listed = new Intl.ListFormat("en-GB").format(sources);
    return sources.size > 0 ? [`${opening} ${listed}.`] : [];
  });
  return sentences.join(" ");
}

function explain(disagreements: readonly Comparison[]): string {
  const details = disagreements.flatMap((one) => [
    `  ${one.source} in ${one.currency}`,
    `    silver: lines ${one.silver_lines}, units ${one.silver_units}, net sales ${one.silver_net}`,
    `    gold:   lines ${one.gold_lines}, units ${one.gold_units}, net sales ${one.gold_net}`,
  ]);
  const rebuild = taskCall("pipeline --full-refresh");
  return [
    `${FACT_SALES}: the second opinion added the sales up again from silver and disagrees, so nothing was published.`,
    ...details,
    `Run ${rebuild} to rebuild both from bronze. If they still disagree, the source's SQL and its rule in ` +
    "lib/analysis/second_opinion/rules do not count the same sales.",
  ].join("\n");
}
