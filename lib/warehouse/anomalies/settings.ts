import { z } from "zod";
import { section } from "../../workspace/settings.ts";

export const anomalySettings = section("anomalies", {
  /** How many deviations above the median a quantity may be. */
  factor: z.number().positive().default(2),
  method: z.enum(["stddev", "mad"]).default("stddev"),
  /** Judge each sale by this many days, up to its own. By default, by all time. */
  baseline_days: z.number().int().min(1).max(3660).optional(),
});
