import type { Lake } from "../lake/lake.ts";
import { taskCall, TillhouseError, UsageError } from "../workspace/errors.ts";
import { parseTime } from "../workspace/time.ts";
import { runs } from "./runs.ts";
import { openLake, type Session } from "./session.ts";

/** The lake for reading: as it is, or as it was after a run or at a time. */
export async function lakeAt(session: Session, runOrTime?: string): Promise<Lake> {
  const { root, settings } = session.workspace;
  const lake = await openLake(session);
  if (lake.names("TABLE").length === 0) {
    throw new TillhouseError(`${root} has no lake yet. Run ${taskCall("pipeline")} first.`);
  }
  if (runOrTime === undefined) return lake;
  const isTime = /^\d{4}-\d\d-\d\d/.test(runOrTime);
  const time = await lake.timeOfRun(runs.name, runOrTime) ??
    (isTime && parseTime(runOrTime, settings.timezone, "--at"));
  if (!time) {
    throw new UsageError(
      `"${runOrTime}" is neither a time nor a run of this lake. audit.runs lists the runs.`,
    );
  }
  if (!await lake.at(time).table(runs.name)) {
    throw new UsageError(
      `The lake holds nothing as early as ${time.toISOString()}. audit.runs lists the runs.`,
    );
  }
  return lake.at(time);
}
