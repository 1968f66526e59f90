import { join } from "node:path";
import type { Notebook } from "../notebook/mod.ts";
import { staleModels } from "../pipeline/own_models/stale.ts";
import { publishIfWanted } from "../pipeline/publish_stage.ts";
import { recordStage } from "../pipeline/runs.ts";
import { openLake, openSession, type Parameters, type Session, withStore } from "../pipeline/session.ts";
import { counted } from "../present/format.ts";
import { EXIT, messageOf } from "../workspace/errors.ts";
import { unlessMissing } from "../workspace/files.ts";
import { lockWorkspace } from "../workspace/lock.ts";
import { maskError, maskTexts } from "../workspace/masking.ts";
import { footerOf } from "./footer.ts";
import { demoStateOf, generate } from "./generate.ts";
import { notebookNames } from "./notebook_files.ts";
import { NotebookQueue } from "./notebook_queue.ts";
import {
  announceNotebook,
  buildOwnModels,
  dropUndeclaredModels,
  hasOwnModels,
  modelsOfOtherNotebooks,
  ownModelsFingerprint,
  type RunNotebook,
  showingWaits,
} from "./own_models.ts";
import type { Progress } from "./progress.ts";
import { reportOrder } from "./report_order.ts";
import { closeCopies, keepNewestRuns, removeRevealingRuns, savedRunsOf } from "./saved_runs.ts";
import { publishSite } from "./site.ts";
import { type Outcome, summarise } from "./summary.ts";
import { bronzeFingerprint, inputsFingerprint, isUpToDate, markUpToDate } from "./up_to_date.ts";

const STAGES = { bronze: "01_bronze", silver: "02_silver", gold: "03_gold", deliver: "04_deliver" };

type RunCode = (code: string) => Promise<void>;

/** Runs the stage notebooks and then the reports, with the workspace to itself. */
export async function runPipeline(given: Parameters, progress: Progress): Promise<Outcome> {
  const session = await openSession(given);
  const { workspace, run } = session;
  using _lock = await lockWorkspace(workspace.root, run);
  // A lake that cannot be opened stops the run before anything is written.
  await openLake(session);
  await closeCopies(workspace);
  const removed = await removeRevealingRuns(workspace);
  if (removed > 0) {
    progress.say(
      `Removed the copies of ${counted(removed, "earlier run")}, which showed what the settings hide.`,
    );
  }
  if (workspace.isFallbackDemo) await prepareDemo(session, progress);

  const startedAt = new Date();
  const inputs = await inputsFingerprint(session);
  // It is taken first, so that what a stream adds from now on counts as new.
  const settledBronze = await bronzeFingerprint(session);
  const isSettled = await isUpToDate(session, inputs);
  const { bronze, notes } = await withNotebooks(session, given, progress, async (runNotebook, runCode) => {
    if (!isSettled || !await ownModelsStand(session, runNotebook)) {
      return await runStages(session, runNotebook, runCode);
    }
    progress.say("Nothing has changed since the last run, so its tables, dumps and reports stand.");
    await unlessMissing(Deno.remove(join(savedRunsOf(workspace), run), { recursive: true }));
    await recordStage(session, { stage: "unchanged", startedAt, rows: 0 });
    await publishIfWanted(session);
    return { bronze: settledBronze, notes: [] };
  });

  const { isMailDue, ...summary } = await summarise(session);
  summary.notes.push(...maskTexts(notes, workspace.settings));
  if (!isMailDue) await markUpToDate(session, inputs, bronze);
  const exitCode = summary.unpublished ? EXIT.failed : summary.refused.length > 0 ? EXIT.refused : EXIT.done;
  return { ...summary, exitCode, runId: run, report: join(workspace.reports, "index.html") };
}

/** Gives the fingerprint of the bronze that silver and gold were built from, and notes on the own models. */
async function runStages(
  session: Session,
  runNotebook: RunNotebook,
  runCode: RunCode,
): Promise<{ bronze: string; notes: string[] }> {
  const { workspace } = session;
  const stages = new Map<string, Notebook>();
  const runStage = (stage: keyof typeof STAGES): Promise<unknown> =>
    recordingFailure(session, stage, async () => stages.set(STAGES[stage], await runNotebook(STAGES[stage])));

  await runStage("bronze");
  const bronze = await bronzeFingerprint(session);
  await runStage("silver");
  await runStage("gold");
  const notes = await hasOwnModels(session) ? await runModels(session, runNotebook) : [];
  await runStage("deliver");
  await recordingFailure(session, "reports", async (startedAt) => {
    const reports = await runReports(session, runNotebook, runCode);
    const footer = await footerOf(session);
    await publishSite(workspace.reports, { reports, stages, footer });
    await recordStage(session, { stage: "reports", startedAt });
  });
  return { bronze, notes: [...notes, ...await dropUndeclaredModels(session)] };
}

/** Gives the executed reports by name, in the order of their pages. */
async function runReports(
  session: Session,
  runNotebook: RunNotebook,
  runCode: RunCode,
): Promise<Map<string, Notebook>> {
  const pages = await notebookNames(session.workspace, "reports");
  const { headStart, names } = await reportOrder(session, pages);
  if (headStart) await runCode(headStart);
  const executed = new Map<string, Notebook>();
  for (const name of names) executed.set(name, await runNotebook(name));
  return new Map(pages.map((name) => [name, executed.get(name)!]));
}

function runModels(session: Session, runNotebook: RunNotebook): Promise<string[]> {
  return recordingFailure(session, "models", () => buildOwnModels(session, runNotebook));
}

/**
 * An own model may depend on anything, such as a file, the clock or a value in its notebook. The only way to know
 * that it is up to date is therefore to work it out again.
 */
async function ownModelsStand(session: Session, runNotebook: RunNotebook): Promise<boolean> {
  if (!await hasOwnModels(session)) return true;
  if ((await modelsOfOtherNotebooks(session)).length > 0) return false;
  const before = await ownModelsFingerprint(session);
  await runModels(session, runNotebook);
  return before === await ownModelsFingerprint(session);
}

/** Builds the own models that a withdrawal has emptied. Gives the messages about those that remain stale. */
export async function refillOwnModels(
  session: Session,
  given: Parameters,
  progress: Progress,
): Promise<string[]> {
  const { workspace, run } = session;
  using _lock = await lockWorkspace(workspace.root, run);
  await withNotebooks(session, given, progress, (runNotebook) => runModels(session, runNotebook));
  const stale = await withStore(session, (store) => staleModels(store, workspace));
  return stale.map(({ message }) => message);
}

/** Lets `work` run notebooks. The kernel is started for the first of them. */
async function withNotebooks<T>(
  session: Session,
  given: Parameters,
  progress: Progress,
  work: (runNotebook: RunNotebook, runCode: RunCode) => Promise<T>,
): Promise<T> {
  const { workspace, run, asOf } = session;
  const scratch = join(workspace.root, "data", ".scratch");
  // A run that was killed may have left its scratch folder behind.
  await unlessMissing(Deno.remove(scratch, { recursive: true }));
  await Deno.mkdir(scratch);
  const options = {
    workspace,
    saved: join(savedRunsOf(workspace), run),
    scratch,
    parameters: { ...given, asOf: asOf.toISOString(), run },
    progress: showingWaits(progress, session),
  };
  let queue: NotebookQueue | undefined;
  const started = (): NotebookQueue => queue ??= new NotebookQueue(options);
  const runNotebook: RunNotebook = (name) => {
    announceNotebook(session, name);
    return started().run(name);
  };
  try {
    return await work(runNotebook, (code) => started().execute(code));
  } finally {
    await queue?.[Symbol.asyncDispose]();
    await Deno.remove(scratch, { recursive: true });
    await keepNewestRuns(workspace);
  }
}

async function prepareDemo({ workspace: { root }, asOf }: Session, progress: Progress): Promise<void> {
  progress.say(`data/landing holds no files, so this run uses a generated demo shop, kept apart in ${root}.`);
  if (((await demoStateOf(root))?.hour ?? -1) < 0) await generate(root, { asOf });
}

/** A kernel that dies cannot record its own failure. */
async function recordingFailure<T>(
  session: Session,
  stage: string,
  work: (startedAt: Date) => Promise<T>,
): Promise<T> {
  const startedAt = new Date();
  try {
    return await work(startedAt);
  } catch (error) {
    await recordStage(session, { stage, startedAt, error: messageOf(error) }).catch(() => {});
    throw maskError(error, session.workspace.settings);
  }
}
