/** One mail per run about the anomalies that no mail has covered yet. */
import { isIn, sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { bigint, text, timestamp } from "../lake/columns.ts";
import type { TableSpec } from "../lake/table.ts";
import { relation } from "../warehouse/graph.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { alertMail, type Anomaly } from "./alert_mail.ts";
import { sendMail } from "./mail.ts";

const anomalies = relation("gold.anomalies");

/** How many anomalies a mail lists. */
const MOST_LISTED = 50;

/** A record of what happened, which no rebuild touches. */
export const alertsSent: TableSpec = {
  name: "audit.alerts_sent",
  columns: {
    sale_key: text("The anomaly."),
    quantity: bigint("Its quantity then. A correction that is still unusual is reported anew."),
    sent_at: timestamp("When the mail that counted it went out."),
    sent_to: text("Its recipients, or its file in the outbox."),
    run_id: text("The run that sent it."),
  },
};

export interface Alert {
  anomalies: number;
  to: string;
}

/** Sends the mail, if there is anything to tell, and records what it covered. If sending fails, nothing is recorded. */
export async function sendAlert(store: Store, workspace: Workspace, run: string): Promise<Alert | undefined> {
  await store.ensureTable(alertsSent);
  // Looking up one text takes half as long as a join on both columns.
  const version = sql`cast(quantity as string) || ' ' || sale_key`;
  const isSent = isIn(version, sql`select ${version} from ${alertsSent} as sent`);
  const unsent = await store.hold(sql`
    select
      sale_key,
      order_id,
      stock_code,
      product_name,
      date_key,
      quantity,
      median_qty,
      z_score
    from ${anomalies} as anomalies
    where status = 'NEW' and not ${isSent}`);
  const [{ total }] = await store.rows<{ total: number }>(
    sql`select count(*) as total from ${unsent} as unsent`,
  );
  if (total === 0) return undefined;
  const worst = await store.rows<Anomaly>(
    sql`select * from ${unsent} as unsent order by z_score desc, sale_key limit ${MOST_LISTED}`,
  );
  const to = await sendMail(workspace, alertMail(worst, total));
  const sentAt = new Date();
  const sent = sql`
    select
      sale_key,
      quantity,
      ${sentAt} as sent_at,
      ${to} as sent_to,
      ${run} as run_id
    from ${unsent} as unsent`;
  await store.append(alertsSent, sent);
  return { anomalies: total, to };
}
