/** The stages that talk to other servers. The lake is sound whether or not they succeed. */
import { type Alert, sendAlert } from "../deliver/alerts.ts";
import { POSTGRES_VARIABLE, postgresUrl } from "../deliver/postgres/settings.ts";
import type { Store } from "../engine/store.ts";
import { messageOf, UsageError } from "../workspace/errors.ts";
import type { Session } from "./session.ts";
import { inStage } from "./stages.ts";

/** Mails the new anomalies. A failure is recorded and described, not thrown, and the next run tries again. */
export async function mailStage(session: Session): Promise<string> {
  const work = (store: Store): Promise<Alert | undefined> => sendAlert(store, session.workspace, session.run);
  try {
    const alert = await inStage(session, "mail", work, (sent) => sent?.anomalies ?? 0);
    return alert
      ? `New anomalies: ${alert.anomalies}. The mail went to ${alert.to}.`
      : "No new anomalies, so no mail.";
  } catch (error) {
    return `The mail was not sent, and the next run tries again. ${messageOf(error)}`;
  }
}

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
