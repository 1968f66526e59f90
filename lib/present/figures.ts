import { escapeHtml } from "../workspace/html.ts";
import { type Display, display, NO_MATH, NOTHING } from "./display.ts";

export interface Figure {
  label: string;
  /** Already formatted, with its unit: see `count` and `money`. */
  value: string;
  note?: string;
}

/**
 * A row of headline numbers.
 *
 * ```ts
 * import { figures } from "tillhouse";
 *
 * figures([{ label: "Orders", value: "1,204", note: "in the last 30 days" }]);
 * ```
 */
export function figures(items: readonly Figure[]): Display {
  if (items.length === 0) return NOTHING;
  // JupyterLab floats the terms and values of a list into two narrow columns, unless told otherwise.
  const cards = items.map(({ label, value, note }) =>
    `<div class="${NO_MATH}"><dt style="float:none;width:auto">${escapeHtml(label)}</dt>` +
    `<dd style="float:none;width:auto;margin-left:0">${escapeHtml(String(value))}</dd>` +
    `${note ? `<small>${escapeHtml(note)}</small>` : ""}</div>`
  );
  return display({
    "text/html": `<dl class="th-figures">${cards.join("")}</dl>`,
    "text/plain": items.map(({ label, value, note }) => `${label}: ${value}${note ? ` (${note})` : ""}`).join(
      "\n",
    ),
  });
}

/**
 * A sentence with computed figures in it. It is plain text, never markup.
 *
 * ```ts
 * import { count, prose } from "tillhouse";
 *
 * prose(`We sold ${count(1204)} kettles.`);
 * ```
 */
export function prose(text: string): Display {
  if (text.trim() === "") return NOTHING;
  return display({ "text/html": `<p class="${NO_MATH}">${escapeHtml(text)}</p>`, "text/plain": text });
}
