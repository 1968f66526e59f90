import { sql } from "../../engine/sql.ts";
import { text } from "../../lake/columns.ts";
import { model } from "../../model/model.ts";
import { UNKNOWN } from "../../sources/shapes.ts";

/** Each channel, with its name for display. */
export const CHANNELS = { branch: "Branch", online: "Online", b2b: "B2B" };

const known = Object.entries(CHANNELS).map(([channel, title]) => sql`(${channel}, 'all', ${title})`);

export const dimChannel = model({
  name: "gold.dim_channel",
  grain: "One row per way of selling.",
  key: ["channel_key"],
  columns: {
    channel_key: text("Identifies the channel."),
    source_system: text("all, since the sources share these rows; or unknown."),
    channel: text("As in gold.fact_sales."),
    channel_name: text("For display."),
  },
  query: sql`
    select channel as channel_key, source_system, channel, channel_name
    from (values ${known}, (${UNKNOWN}, ${UNKNOWN}, 'Unknown'))
      as channels (channel, source_system, channel_name)`,
});
