import { Cron } from "croner";
import { z } from "zod";
import { section } from "../workspace/settings.ts";

function isCron(pattern: string): boolean {
  try {
    return new Cron(pattern).nextRun() !== null;
  } catch {
    return false;
  }
}

const when = (usual: string) =>
  z.union([
    z.literal(false),
    z.string().refine(isCron, "expected a cron expression such as 0 * * * *, or false"),
  ]).default(usual);

export const scheduleSettings = section("schedule", {
  pull: when("0 * * * *"),
  pipeline: when("0 * * * *"),
  backup: when("0 2 * * *"),
  compact: when("30 3 * * *"),
  retries: z.number().int().min(0).max(10).default(3),
  /** Before the first retry; each further one waits twice as long. */
  retry_seconds: z.number().min(0).default(60),
  /** A job that takes longer is stopped, and counts as failed. */
  job_hours: z.number().positive().max(500).default(6),
});
