import { z } from "zod";
import type { Context } from "../../engine/sql.ts";
import { section } from "../../workspace/settings.ts";

export const eventsSettings = section("events", {
  tables: z.enum(["both", "generic", "categorized"]).default("both"),
  kafka: z.strictObject({
    brokers: z.array(z.string()).optional(),
    topics: z.array(z.string()).default(["events"]),
    batch_messages: z.number().int().min(1).default(200_000),
    batch_seconds: z.number().positive().default(10),
  }).prefault({}),
});

export const eventTables = ({ settings }: Context): string => eventsSettings.of(settings).tables;
