import { type Context, type Sql, sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";

function feedNames({ settings }: Context): Sql[] {
  const { feeds = {}, currencies = {} } = (settings.orders ?? {}) as { feeds?: object; currencies?: object };
  return [null, ...Object.keys({ ...feeds, ...currencies })].map((feed) => sql`(cast(${feed} as string))`);
}

export const namedFeeds = model({
  name: "silver.named_order_feeds",
  grain: "One row per feed of orders that the settings name.",
  key: ["feed"],
  columns: { feed: text("Its name.") },
  query: sql`select feed from (values ${feedNames}) as named (feed) where feed is not null`,
});
