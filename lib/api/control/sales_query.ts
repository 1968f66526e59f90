/** The queries that the control adds up, and how a large shop reads its products' days only once. */
import { namedQuery, type QueryParameters, type QueryTables } from "../../analysis/named_query.ts";
import type { Scope } from "../../present/control/choice.ts";
import { namedStarts } from "../../present/control/fit.ts";
import type { pl } from "../../present/mod.ts";

/** Runs a query, or reads a table. */
export type Read = (query: string) => Promise<pl.DataFrame>;

export interface Reader {
  read: Read;
  /** Gives SQL that reads the query's result, which is worked out only once while the lake stays as it is. */
  keep(query: string): Promise<string>;
}

/** A query whose rows have `date_key`, `channel` and `source_system`. */
export interface SalesQuery {
  text: string;
  /** A table with as many rows, which is quicker to count. */
  counted?: string;
  /** A cheaper query with the same sums for each of the named periods. */
  byNamedSpans?: () => Promise<string>;
}

const PRODUCT_SALES = "gold.daily_product_sales";

/** These give a row for each row of `$product_sales`, and use its day only as their own. */
const BY_PRODUCT = ["sales/products", "control/products", "control/product_days"];

export const dateKeyOf = (day: string): number => Number(day.replaceAll("-", ""));

/** SQL for the first day of the span in which a row's `date_key` lies. */
export function spanOf(starts: readonly string[]): string {
  if (starts.length === 1) return String(dateKeyOf(starts[0]));
  // Halving the spans takes a few comparisons for each row, where a list of cases would take dozens.
  const middle = Math.floor(starts.length / 2);
  const earlier = spanOf(starts.slice(0, middle));
  const later = spanOf(starts.slice(middle));
  return `if(date_key < ${dateKeyOf(starts[middle])}, ${earlier}, ${later})`;
}

/** A query's text, a table's name, or the name of one of the reports' queries. */
export async function salesQuery(reader: Reader, scope: Scope, queryOrName: string): Promise<SalesQuery> {
  if (/\s/.test(queryOrName.trim())) return { text: queryOrName.replace(/;\s*$/, "") };
  if (!queryOrName.includes("/")) return { text: `select * from ${queryOrName}` };
  const parameters = { currency: scope.currency };
  const text = await namedQuery(queryOrName, parameters);
  if (!BY_PRODUCT.includes(queryOrName)) return { text };
  return {
    text,
    counted: PRODUCT_SALES,
    byNamedSpans: () => overSpans(reader, scope, queryOrName, parameters),
  };
}

/** One of the reports' queries, with `$product_sales` added up over the spans of the named periods. */
export async function overSpans(
  reader: Reader,
  scope: Scope,
  name: string,
  parameters: QueryParameters,
): Promise<string> {
  const span = spanOf(namedStarts(scope));
  const tables: QueryTables = {
    product_sales: await reader.keep(`
      select
        ${span} as date_key,
        channel,
        source_system,
        product_key,
        sum(columns(['units', 'priced_units', 'net_sales', 'returns', 'costed_sales', 'margin']))
      from ${PRODUCT_SALES}
      group by all`),
  };
  return await namedQuery(name, parameters, tables);
}
