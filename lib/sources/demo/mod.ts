/** The one demo shop. Each source's generator draws on it, so that all sources tell the same story. */
import { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { BRANCHES } from "./branches.ts";
import { CALENDAR } from "./calendar.ts";
import { PEOPLE } from "./people.ts";
import { PRODUCTS } from "./products.ts";
import { RANDOM } from "./random.ts";
import { checkOptions, type DemoOptions, DemoShop } from "./shop.ts";

export { weightedDraws } from "./random.ts";
export type { DemoOptions, DemoShop };

/** Writes one source's files, for the history or for one appended hour. */
export type DemoPart = (shop: DemoShop) => Promise<void>;

/** Writes the files of `parts` under `options.landing`. The same options give the same bytes. */
export async function writeDemo(options: DemoOptions, parts: DemoPart[]): Promise<void> {
  checkOptions(options);
  await using database = await DuckDb.open({ memory: "1GB" });
  const shop = new DemoShop(options, database);
  await shop.open();
  for (const statements of [RANDOM, CALENDAR, PEOPLE, PRODUCTS, BRANCHES]) await shop.run(statements);
  for (const part of parts) await part(shop);
}
