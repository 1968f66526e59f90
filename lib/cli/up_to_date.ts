/** Tells whether a run would only repeat the last one, so that it need start no kernel. */
import { join } from "node:path";
import { recommendationsPath } from "../deliver/recommendations.ts";
import { listLanding } from "../ingest/landing.ts";
import { runs } from "../pipeline/runs.ts";
import { openLake, type Session } from "../pipeline/session.ts";
import { SOURCES } from "../sources/list.ts";
import { digest } from "../workspace/digest.ts";
import { unlessMissing, writeAtomically } from "../workspace/files.ts";
import { storageOf } from "../workspace/storage.ts";
import { localDate } from "../workspace/time.ts";
import { PROJECT_ROOT } from "../workspace/workspace.ts";

async function stampsIn(...folders: string[]): Promise<string[]> {
  const files = await Promise.all(folders.map((folder) => storageOf(folder).list(folder)));
  return files.flat().map(({ name, stamp }) => `${name} ${stamp}`).sort();
}

/** What a run works from. It is taken before the run, so that whatever changes meanwhile counts as new. */
export async function inputsOf({ workspace, asOf }: Session): Promise<string> {
  return digest(
    workspace.root,
    workspace.settings,
    localDate(asOf, workspace.settings.timezone), // no model looks at the time of day
    (await listLanding(workspace, SOURCES)).map(({ name, stamp }) => [name, stamp]),
    await stampsIn(join(PROJECT_ROOT, "lib"), join(PROJECT_ROOT, "notebooks"), workspace.notebooks),
    await unlessMissing(Deno.readTextFile(join(PROJECT_ROOT, "deno.lock"))),
  );
}

/** The state of bronze, or of all other tables. A stream may change bronze at any moment of a run. */
export async function tablesOf(session: Session, isBronze: boolean): Promise<string> {
  const entries = (await openLake(session)).pointers();
  return digest(entries.filter(({ name }) => name.startsWith("bronze.") === isBronze && name !== runs.name));
}

const markPath = ({ workspace }: Session): string => join(workspace.root, "data", ".settled");

async function markOf(session: Session, inputs: string, bronze: string): Promise<string> {
  const { reports, exports } = session.workspace;
  const written = await stampsIn(reports, exports);
  const dump = await storageOf(exports).stamp(recommendationsPath(session.workspace));
  return digest(inputs, bronze, await tablesOf(session, false), written, dump);
}

/** Notes that a run from these inputs, and this bronze, has left nothing to do. */
export async function settle(session: Session, inputs: string, bronze: string): Promise<void> {
  const mark = await markOf(session, inputs, bronze);
  await writeAtomically(markPath(session), (draft) => Deno.writeTextFile(draft, mark));
}

/** Whether all is as the last run left it. If not, the note goes, so that a run that fails is made up for. */
export async function isSettled(session: Session, inputs: string): Promise<boolean> {
  const noted = await unlessMissing(Deno.readTextFile(markPath(session)));
  if (noted === undefined) return false;
  if (!session.fullRefresh && noted === await markOf(session, inputs, await tablesOf(session, true))) {
    return true;
  }
  await Deno.remove(markPath(session));
  return false;
}
