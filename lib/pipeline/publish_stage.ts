/** The stage that publishes gold to Postgres. The lake is sound whether or not it succeeds. */
import { POSTGRES_VARIABLE, postgresUrl } from "../deliver/postgres/settings.ts";
import { messageOf, UsageError } from "../workspace/errors.ts";
import type { Session } from "./session.ts";
import { inStage } from "./stages.ts";

/** Publishes gold to Postgres, and says what it sent. */
export async function publishStage(session: Session): Promise<string> {
  const url = postgresUrl(session.workspace);
  if (!url) {
    throw new UsageError(
      `Set ${POSTGRES_VARIABLE}, such as postgres://USER:PASSWORD@HOST/DATABASE. To publish the demo, name its --workspace.`,
    );
  }
  const { publish } = await import("../deliver/postgres/publish.ts");
  const { written, deleted, postponed } = await inStage(
    { ...session, engine: "duckdb" },
    "publish",
    (store) => publish(store, url),
    (sent) => sent.written,
  );
  const waiting = postponed.length > 0
    ? ` New columns of ${postponed.join(", ")} wait for a reader's open transaction to end.`
    : "";
  return `Postgres is up to date: ${written} rows written, ${deleted} deleted.${waiting}`;
}

/** The same for a run, which goes on to its reports when Postgres is down. */
export async function publishIfWanted(session: Session): Promise<string> {
  if (!postgresUrl(session.workspace)) return `${POSTGRES_VARIABLE} is not set, so nothing is published.`;
  return await publishStage(session).catch((error) =>
    `Gold was not published, and the next run catches up. ${messageOf(error)}`
  );
}
