/** The stage that mails anomalies. The lake is sound whether or not it succeeds. */
import { type Alert, sendAlert } from "../deliver/alerts.ts";
import type { Store } from "../engine/store.ts";
import { messageOf } from "../workspace/errors.ts";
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
