/** The wording of the mail about anomalies, as text and as HTML. */
import { digest } from "../workspace/digest.ts";
import { taskCall } from "../workspace/errors.ts";
import { escapeHtml } from "../workspace/html.ts";
import type { Mail } from "./mail.ts";

const HEADINGS = ["Order", "Day", "Product", "Quantity", "Median", "z-score"];
const UNKNOWN_DATE_KEY = 19000101;

export interface Anomaly {
  sale_key: string;
  order_id: string;
  stock_code: string;
  product_name: string | null;
  date_key: number;
  quantity: number;
  median_qty: number;
  z_score: number;
}

/** A mail that lists the `worst` of `total` new anomalies. */
export function alertMail(worst: readonly Anomaly[], total: number): Mail {
  const subject = `${total.toLocaleString("en-US")} unusually large order ${total === 1 ? "line" : "lines"}`;
  const lead = total > worst.length
    ? `These are the worst ${worst.length} of ${subject} not reported before.`
    : `${subject}, not reported before.`;
  const closing = "The z-score is how many deviations a quantity is above its product's median. " +
    `To review them: ${taskCall("anomalies")}`;
  const rows = worst.map(cellsOf);
  const htmlRows = [htmlRow("th", HEADINGS), ...rows.map((cells) => htmlRow("td", cells))];
  return {
    id: `anomalies-${digest(total, worst.map(({ sale_key, quantity }) => [sale_key, quantity]))}`,
    subject: `Tillhouse: ${subject}`,
    text: [lead, "", ...rows.map(textRow), "", closing].join("\n"),
    html: [
      `<div style="font:14px/1.4 system-ui,sans-serif;color:#1c2733"><p>${lead}</p>`,
      `<table style="border-collapse:collapse">${htmlRows.join("\n")}</table>`,
      `<p style="color:#5b6773">${closing}</p></div>`,
    ].join("\n"),
  };
}

function cellsOf(anomaly: Anomaly): string[] {
  const { order_id, date_key, product_name, stock_code, quantity, median_qty, z_score } = anomaly;
  const day = date_key === UNKNOWN_DATE_KEY ? "unknown" : `${date_key}`.replace(/(\d\d)(\d\d)$/, "-$1-$2");
  const product = product_name && product_name !== stock_code
    ? `${product_name} (${stock_code})`
    : stock_code;
  const cells = [
    order_id,
    day,
    product,
    quantity.toLocaleString("en-US"),
    `${median_qty}`,
    z_score.toFixed(1),
  ];
  return cells.map((cell) => cell.replaceAll(/\p{Cc}+/gu, " ").slice(0, 200));
}

function textRow([order, day, product, quantity, median, z]: readonly string[]): string {
  return `Order ${order}, ${day}: ${quantity} x ${product}; median ${median}, z-score ${z}`;
}

function htmlRow(tag: "th" | "td", cells: readonly string[]): string {
  const elements = cells.map((cell, at) => {
    const style = `padding:4px 10px;border-bottom:1px solid #d8dee4;text-align:${at > 2 ? "right" : "left"}`;
    return `<${tag} style="${style}">${escapeHtml(cell)}</${tag}>`;
  });
  return `<tr>${elements.join("")}</tr>`;
}
