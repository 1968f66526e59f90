/** Removes all that the lake keeps of earlier states, since any of them may hold an erased person. */
import type { Redactor } from "../../ingest/erasures/redactor.ts";
import { removeOrphans } from "../../lake/upkeep.ts";
import { messageOf, taskCall, TillhouseError } from "../../workspace/errors.ts";
import { waitForLock } from "../../workspace/lock.ts";
import { openLake, type Session } from "../session.ts";

const CLEARED_BY = "tillhouse.history-cleared-by";
const END_OF_TIME = new Date(8.64e15);

/** The caller holds the workspace. It may be repeated. */
export function clearHistory(session: Session, redactor: Redactor): Promise<void> {
  return removeEarlierStates(session, redactor).catch((error) => {
    throw new TillhouseError(
      `${messageOf(error)}\nThe tables no longer hold the person, but the lake's older files still do. ` +
        `Fix the cause, and run ${taskCall("erase")} again with the same address or id.`,
      { cause: error },
    );
  });
}

async function removeEarlierStates(session: Session, redactor: Redactor): Promise<void> {
  using _files = await waitForLock(session.workspace.root, "files");
  using _bronze = await waitForLock(session.workspace.root, "bronze");
  // A manifest still lists the files that its commit removed, with the lowest and the highest value of each column.
  // Another commit gives each table a manifest without them.
  const lake = await openLake(session);
  for (const name of lake.names("TABLE")) {
    const table = (await lake.table(name))!;
    const properties = Object.entries(table.properties)
      .map(([key, value]) => [key, redactor.withoutAddresses(value)]);
    lake.put({ ...table, properties: { ...Object.fromEntries(properties), [CLEARED_BY]: session.run } });
  }
  await lake.commit(session.run);
  // Every table has changed, so a writer on another machine that began earlier cannot commit its files anyway.
  const committedAt = new Date(Date.now() + 1);
  await (await openLake(session)).expire(END_OF_TIME);
  await removeOrphans(await openLake(session), committedAt, { sparesReaders: false });
}
