import { z } from "zod";
import type { Context } from "../../engine/sql.ts";
import { section } from "../../workspace/settings.ts";

export const marketplaceSettings = section("marketplace", {
  /** A category's other spelling, in any case, and the name to give it. */
  category_synonyms: z.record(z.string(), z.string().min(1)).default({}),
  /** For feeds that restate running totals: count only each item's latest row. */
  latest_only: z.boolean().default(false),
  best_sellers_per_category: z.number().int().min(1).default(10),
  recommendations_per_seller: z.number().int().min(1).default(10),
  output: z.string().min(1).optional(),
});

export const marketplaceOf = (
  { settings }: Pick<Context, "settings">,
): ReturnType<typeof marketplaceSettings.of> => marketplaceSettings.of(settings);
