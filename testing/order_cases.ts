/** For tests: many small cases of order exports, each a feed of one workspace, so that one run serves them all. */
import assert from "node:assert/strict";
import type { Value } from "../lib/engine/engine.ts";
import { TestShop } from "./shop.ts";

export interface OrderCase {
  /** In order of delivery. Each is the lines of a CSV file. */
  files: string[][];
  settings?: object;
  /** Each as `ORDER PRODUCT UNITS NET`, in any order. A refund without a product has a dash. */
  sales: string[];
  /** Each as `KIND AMOUNT`, added up by kind. */
  charges?: string[];
  /** Each as `SETTING AMOUNT`, where the setting is the feed's own. None unless given. */
  questions?: string[];
  /** Each as `LINE REASONS`. None unless given. */
  held?: string[];
  /** Any more that must hold: a query in which `$feed` is the feed's name, and its rows. */
  also?: [query: string, rows: Value[][]];
}

const QUERIES = {
  sales: `
    select concat_ws(' ', order_id, coalesce(product_id, '-'), exact_quantity::double, net_amount::double), sales.source_system
    from gold.fact_sales as sales join gold.dim_product using (product_key)`,
  charges: `
    select concat_ws(' ', kind, sum(amount)::double), source_system from gold.fact_charges group by source_system, kind`,
  questions:
    `select concat_ws(' ', split_part(setting, '.', -1), amount_at_stake::double), feed from audit.questions`,
  held: `select concat_ws(' ', line, reasons), split_part(file, '/', 2) from audit.quarantine`,
};

const feedOf = (at: number): string => `case${at}`;

export function shopOf(cases: Record<string, OrderCase>): TestShop {
  const feeds = Object.values(cases).map(({ settings = {} }, at) => [feedOf(at), settings]);
  return new TestShop({ currency: "USD", orders: { feeds: Object.fromEntries(feeds) } });
}

/** Every case's files with these numbers, which count from 0. */
export function filesOf(cases: Record<string, OrderCase>, isWanted: (number: number) => boolean) {
  const files = Object.values(cases).flatMap(({ files }, at) =>
    files.flatMap((lines, number) => isWanted(number) ? [[`orders/${feedOf(at)}/${number}.csv`, lines]] : [])
  );
  return Object.fromEntries(files) as Record<string, string[]>;
}

/** One step for each case, under its name. */
export async function checkCases(
  test: Deno.TestContext,
  shop: TestShop,
  cases: Record<string, OrderCase>,
): Promise<void> {
  const found: Record<string, Value[][]> = {};
  for (const [kind, query] of Object.entries(QUERIES)) found[kind] = await shop.values(query);
  for (const [at, [behaviour, expected]] of Object.entries(cases).entries()) {
    await test.step(behaviour, async () => {
      for (const kind of Object.keys(QUERIES) as (keyof typeof QUERIES)[]) {
        const texts = found[kind].filter(([, feed]) => feed === feedOf(at))
          .map(([text]) => `${text}`.replaceAll(/\.0\b/g, ""));
        assert.deepEqual({ [kind]: texts.sort() }, { [kind]: (expected[kind] ?? []).toSorted() });
      }
      if (!expected.also) return;
      const [query, rows] = expected.also;
      assert.deepEqual(await shop.values(query.replaceAll("$feed", `'${feedOf(at)}'`)), rows);
    });
  }
}
