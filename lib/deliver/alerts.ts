/** One mail per run about the anomalies that no mail has covered yet. */
import { isIn, sql } from "../engine/sql.ts";
import type { Store } from "../engine/store.ts";
import { bigint, text, timestamp } from "../lake/columns.ts";
import type { TableSpec } from "../lake/table.ts";
import { anomalies } from "../warehouse/anomalies/anomalies.ts";
import { digest } from "../workspace/digest.ts";
import { taskCall } from "../workspace/errors.ts";
import { escapeHtml } from "../workspace/html.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { type Mail, sendMail } from "./mail.ts";

const WORST = 50;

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

interface Flagged {
  sale_key: string;
  order_id: string;
  stock_code: string;
  product_name: string | null;
  date_key: number;
  quantity: number;
  median_qty: number;
  z_score: number;
}

export interface Alert {
  anomalies: number;
  to: string;
}

/** Sends the mail, if there is anything to tell, and notes what it covered. If sending fails, nothing is noted. */
export async function sendAlert(store: Store, workspace: Workspace, run: string): Promise<Alert | undefined> {
  await store.ensureTable(alertsSent);
  // Looking up one text takes half as long as a join on both columns.
  const version = sql`cast(quantity as string) || ' ' || sale_key`;
  const isSent = isIn(version, sql`select ${version} from ${alertsSent} as sent`);
  const unsent = await store.hold(sql`
    select sale_key, order_id, stock_code, product_name, date_key, quantity, median_qty, z_score
    from ${anomalies} as anomalies where status = 'NEW' and not ${isSent}`);
  const [{ total }] = await store.rows<{ total: number }>(
    sql`select count(*) as total from ${unsent} as unsent`,
  );
  if (total === 0) return undefined;
  const worst = await store.rows<Flagged>(
    sql`select * from ${unsent} as unsent order by z_score desc, sale_key limit ${WORST}`,
  );
  const to = await sendMail(workspace, alertMail(worst, total));
  await store.append(
    alertsSent,
    sql`select sale_key, quantity, ${new Date()} as sent_at, ${to} as sent_to, ${run} as run_id from ${unsent} as unsent`,
  );
  return { anomalies: total, to };
}

function alertMail(worst: readonly Flagged[], total: number): Mail {
  const subject = `${total.toLocaleString("en-US")} unusually large order ${total === 1 ? "line" : "lines"}`;
  const lead = total > worst.length
    ? `These are the worst ${worst.length} of ${subject} not reported before.`
    : `${subject}, not reported before.`;
  const closing =
    `The z-score is how many deviations a quantity is above its product's median. To review them: ${
      taskCall("anomalies")
    }`;
  const headings = ["Order", "Day", "Product", "Quantity", "Median", "z-score"];
  const rows = worst.map((one) =>
    [
      one.order_id,
      one.date_key === 19000101 ? "unknown" : `${one.date_key}`.replace(/(\d\d)(\d\d)$/, "-$1-$2"),
      one.product_name && one.product_name !== one.stock_code
        ? `${one.product_name} (${one.stock_code})`
        : one.stock_code,
      one.quantity.toLocaleString("en-US"),
      `${one.median_qty}`,
      one.z_score.toFixed(1),
    ].map((cell) => cell.replaceAll(/\p{Cc}+/gu, " ").slice(0, 200))
  );
  const htmlRow = (tag: string) => (cells: string[]): string => {
    const style = (at: number): string =>
      `padding:4px 10px;border-bottom:1px solid #d8dee4;text-align:${at > 2 ? "right" : "left"}`;
    return `<tr>${
      cells.map((cell, at) => `<${tag} style="${style(at)}">${escapeHtml(cell)}</${tag}>`).join("")
    }</tr>`;
  };
  const textRow = ([order, day, product, quantity, median, z]: string[]): string =>
    `Order ${order}, ${day}: ${quantity} x ${product}; median ${median}, z-score ${z}`;
  return {
    id: `anomalies-${digest(total, worst.map(({ sale_key, quantity }) => [sale_key, quantity]))}`,
    subject: `Tillhouse: ${subject}`,
    text: [lead, "", ...rows.map(textRow), "", closing].join("\n"),
    html: `<div style="font:14px/1.4 system-ui,sans-serif;color:#1c2733"><p>${lead}</p>
<table style="border-collapse:collapse">${htmlRow("th")(headings)}\n${
      rows.map(htmlRow("td")).join("\n")
    }</table>
<p style="color:#5b6773">${closing}</p></div>`,
  };
}
