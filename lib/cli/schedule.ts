/** Runs jobs on cron expressions, one at a time. The clock and the jobs are handed in. */
import { Cron } from "croner";
import { EXIT } from "../workspace/errors.ts";

export interface Plan {
  /** Cron expressions by job. Jobs that are due together run in this order. */
  jobs: Record<string, string>;
  timezone: string;
  retries: number;
  retrySeconds: number;
}

export interface Effects {
  now(): Date;
  /** Ends early when the schedule is stopped. */
  sleep(milliseconds: number): Promise<void>;
  run(job: string): Promise<{ code: number; output: string }>;
  /** When each job last began, as ISO times. It outlasts the process, so that a missed run is noticed. */
  loadLastStarts(): Promise<Record<string, string>>;
  saveLastStarts(lastStarts: Record<string, string>): Promise<void>;
  mail(subject: string, text: string): Promise<void>;
  say(line: string): void;
  signal: AbortSignal;
}

/** A machine that slept, or a clock that was set, is noticed within this time. */
const LONGEST_SLEEP_MS = 30_000;

export async function runSchedule(plan: Plan, effects: Effects): Promise<void> {
  const { now, signal, say } = effects;
  const jobs = Object.keys(plan.jobs);
  const lastStarts = {
    ...Object.fromEntries(jobs.map((job) => [job, now().toISOString()])),
    ...await effects.loadLastStarts(),
  };
  await effects.saveLastStarts(lastStarts);
  // However many times have passed since a job last began, it is due once.
  const dueAt = (job: string): number => {
    const cron = new Cron(plan.jobs[job], { timezone: plan.timezone });
    return cron.nextRun(new Date(lastStarts[job]))?.getTime() ?? Infinity;
  };
  for (const job of jobs) {
    say(`${job} (${plan.jobs[job]}) is next due at ${new Date(dueAt(job)).toISOString()}`);
  }
  while (!signal.aborted) {
    const [job] = jobs.toSorted((left, right) => dueAt(left) - dueAt(right));
    const wait = dueAt(job) - now().getTime();
    if (wait > 0) {
      await effects.sleep(Math.min(wait, LONGEST_SLEEP_MS));
      continue;
    }
    const start = now().toISOString();
    // A job that was stopped half-way is still due when the schedule starts again.
    if (!await runWithRetries(job, plan, effects)) break;
    lastStarts[job] = start;
    await effects.saveLastStarts(lastStarts);
  }
  say("Stopped.");
}

/** Says whether the job came to an end, good or bad. */
async function runWithRetries(
  job: string,
  { retries, retrySeconds }: Plan,
  { run, sleep, mail, say, signal }: Effects,
): Promise<boolean> {
  for (let tries = 1;; tries++) {
    say(`${job} started`);
    const { code, output } = await run(job);
    if (code === EXIT.done || code === EXIT.refused) {
      say(`${job} finished${code === EXIT.refused ? ", but refused a file" : ""}`);
      return true;
    }
    if (signal.aborted) return false;
    // A retry cannot fix a wrong setting.
    const isLast = tries > retries || code === EXIT.usage;
    const pause = retrySeconds * 2 ** (tries - 1);
    say(`${job} failed with exit code ${code}${isLast ? "" : `; trying again in ${pause} s`}\n${output}`);
    if (isLast) {
      await mail(
        `Tillhouse: ${job} failed`,
        `${job} failed ${tries === 1 ? "once" : `${tries} times`}. The end of its output:\n\n${output}`,
      );
      return true;
    }
    await sleep(pause * 1000);
    if (signal.aborted) return false;
  }
}
