/** For tests: evaluates shared SQL without a lake. */
import { parseSettings } from "../lib/workspace/settings.ts";
import { DuckDb } from "../lib/engine/duckdb/duckdb.ts";
import type { Engine, Value } from "../lib/engine/engine.ts";
import { name, render, type Sql, sql } from "../lib/engine/sql.ts";

/** Applies `steps` in turn to each text, and gives the results by text. */
export async function applySteps(
  steps: readonly ((value: Sql) => Sql)[],
  texts: readonly string[],
  { settings = {}, engine }: { settings?: object; engine?: Engine } = {},
): Promise<Record<string, Value>> {
  await using duckdb = await DuckDb.open();
  const values = texts.map((text) => sql`(${text})`);
  let query = sql`select given, given as result from (values ${values}) as texts (given)`;
  for (const step of steps) {
    const result = step(name("result", "earlier"));
    query = sql`select given, ${result} as result from (${query}) as earlier`;
  }
  const rows = await (engine ?? duckdb).rows(
    render(query, { settings: parseSettings(settings, []), asOf: new Date(0) }),
  );
  return Object.fromEntries(rows.map(({ given, result }) => [given, result]));
}
