import { z } from "zod";
import { currencyCode, section } from "../../workspace/settings.ts";

export const retailSettings = section("retail", {
  /** What offers 1 to 5 take off, in percent. */
  offers: z.array(z.number().min(0).max(100).multipleOf(0.0001)).length(5).default([5, 10, 15, 20, 25]),
  currency: currencyCode.optional(),
});
