import { join } from "node:path";
import type { Notebook } from "../notebook/mod.ts";
import { publishIfWanted } from "../pipeline/publish_stage.ts";
import { recordStage } from "../pipeline/runs.ts";
import { openLake, openSession, type Parameters, type Session } from "../pipeline/session.ts";
import { EXIT, messageOf } from "../workspace/errors.ts";
import { unlessMissing } from "../workspace/files.ts";
import { lockWorkspace } from "../workspace/lock.ts";
import { demoStateOf, generate } from "./generate.ts";
import { notebookNames } from "./notebook_files.ts";
import { NotebookQueue } from "./notebook_queue.ts";
import type { Progress } from "./progress.ts";
import { publishSite } from "./site.ts";
import { type Outcome, summarise } from "./summary.ts";
import { bronzeFingerprint, inputsFingerprint, isUpToDate, markUpToDate } from "./up_to_date.ts";

const STAGES = { bronze: "01_bronze", silver: "02_silver", gold: "03_gold", deliver: "04_deliver" };

/** How many runs keep their executed notebooks. */
const SAVED_RUNS = 24;

/** Runs the stage notebooks and then the reports, with the workspace to itself. */
export async function runPipeline(given: Parameters, progress: Progress): Promise<Outcome> {
  const session = await openSession(given);
  const { workspace, run } = session;
  using _lock = await lockWorkspace(workspace.root, run);
  // A lake that cannot be opened stops the run before anything is written.
  await openLake(session);
  if (workspace.isFallbackDemo) await prepareDemo(session, progress);

  const startedAt = new Date();
  const inputs = await inputsFingerprint(session);
  let bronze: string | undefined;
  if (await isUpToDate(session, inputs)) {
    progress.say("Nothing has changed since the last run, so its tables, dumps and reports stand.");
    await recordStage(session, { stage: "unchanged", startedAt, rows: 0 });
    await publishIfWanted(session);
  } else {
    bronze = await runNotebooks(session, given, progress);
  }

  const { isMailDue, ...summary } = await summarise(session);
  if (bronze && !isMailDue) await markUpToDate(session, inputs, bronze);
  const exitCode = summary.unpublished ? EXIT.failed : summary.refused.length > 0 ? EXIT.refused : EXIT.done;
  return { ...summary, exitCode, runId: run, report: join(workspace.reports, "index.html") };
}

/** Gives the fingerprint of the bronze that silver and gold were built from. */
async function runNotebooks(session: Session, given: Parameters, progress: Progress): Promise<string> {
  const { workspace, run, asOf } = session;
  const scratch = join(workspace.root, "data", ".scratch");
  const saved = join(workspace.root, "data", "runs");
  // A run that was killed may have left its scratch folder behind.
  await unlessMissing(Deno.remove(scratch, { recursive: true }));
  await Deno.mkdir(scratch);
  try {
    const parameters = { ...given, asOf: asOf.toISOString(), run };
    await using queue = new NotebookQueue({
      workspace,
      saved: join(saved, run),
      scratch,
      parameters,
      progress,
    });
    const stages = new Map<string, Notebook>();
    const reports = new Map<string, Notebook>();
    const runStage = (stage: keyof typeof STAGES): Promise<void> =>
      recordingFailure(session, stage, async () => stages.set(STAGES[stage], await queue.run(STAGES[stage])));

    await runStage("bronze");
    const bronze = await bronzeFingerprint(session);
    await runStage("silver");
    await runStage("gold");
    await recordingFailure(session, "models", async (startedAt) => {
      const models = await notebookNames(workspace, "models");
      for (const own of models) await queue.run(own);
      if (models.length > 0) await recordStage(session, { stage: "models", startedAt });
    });
    await runStage("deliver");
    await recordingFailure(session, "reports", async (startedAt) => {
      for (const name of await notebookNames(workspace, "reports")) reports.set(name, await queue.run(name));
      const kind = await demoStateOf(workspace.root) ? "Generated demo data" : "Data";
      const footer = `${kind} as of ${asOf.toISOString().slice(0, 16).replace("T", " ")} UTC. Run ${run}.`;
      const showsAddresses = workspace.settings.show_emails;
      await publishSite(workspace.reports, { reports, stages, footer, showsAddresses });
      await recordStage(session, { stage: "reports", startedAt });
    });
    return bronze;
  } finally {
    await Deno.remove(scratch, { recursive: true });
    await keepNewest(saved, SAVED_RUNS);
  }
}

async function prepareDemo({ workspace: { root }, asOf }: Session, progress: Progress): Promise<void> {
  progress.say(`data/landing holds no files, so this run uses a generated demo shop, kept apart in ${root}.`);
  if (((await demoStateOf(root))?.hour ?? -1) < 0) await generate(root, { asOf });
}

/** A kernel that dies cannot record its own failure. */
async function recordingFailure(
  session: Session,
  stage: string,
  work: (startedAt: Date) => Promise<unknown>,
): Promise<void> {
  const startedAt = new Date();
  try {
    await work(startedAt);
  } catch (error) {
    await recordStage(session, { stage, startedAt, error: messageOf(error) }).catch(() => {});
    throw error;
  }
}

async function keepNewest(folder: string, count: number): Promise<void> {
  const names = (await unlessMissing(Array.fromAsync(Deno.readDir(folder))) ?? []).map(({ name }) => name);
  for (const name of names.filter((one) => /^\d{8}-\d{6}-\w{4}$/.test(one)).sort().slice(0, -count)) {
    await Deno.remove(join(folder, name), { recursive: true });
  }
}
