import { escapeHtml } from "../workspace/html.ts";
import { cellsOf, isQuantity } from "./cells.ts";
import { columnsOf, type Data, heightOf } from "./columns.ts";
import { type Display, display, type MimeBundle, NO_MATH, NOTHING } from "./display.ts";
import { count, humanise, MISSING } from "./format.ts";

export interface TableOptions {
  /** The most rows to show; 20 unless given. */
  limit?: number;
  /** Headings by column name, where the humanised name will not do. */
  labels?: Record<string, string>;
  caption?: string;
  /** How many rows there are in all, where `data` holds only the first. */
  of?: number;
  /** The columns that hold code, whose lines and indents are kept. */
  code?: string[];
}

interface Shown {
  name: string;
  heading: string;
  isNumber: boolean;
  cells: (string | null)[];
}

interface Grid {
  columns: Shown[];
  /** What a missing value looks like. */
  missing: string;
  caption?: string;
  note?: string;
  code?: string[];
}

const ROWS = 20;

/**
 * A table for readers: plain headings, money in cents, and a note when the list is cut. Without rows it shows nothing.
 *
 * ```ts
 * import { table } from "tillhouse";
 *
 * const sold = [{ product: "Kettle", units: 12 }, { product: "Lamp", units: 7 }];
 * table(sold, { caption: "Best sellers", labels: { units: "Units sold" } });
 * ```
 */
export function table(data: Data, options: TableOptions = {}): Display {
  const { limit = ROWS, labels = {}, caption, of, code } = options;
  if (!(limit >= 1)) throw new RangeError(`Expected a limit of at least 1, found ${limit}.`);
  if (heightOf(data) === 0) return NOTHING;
  const columns = shown(
    data,
    limit,
    (name) => Object.hasOwn(labels, name) ? labels[name] : humanise(name),
    2,
  );
  return display(bundle({ columns, missing: MISSING, caption, code, note: cutNote(data, limit, of) }));
}

/** A frame for analysts: the columns under their own names, and always the number of rows. */
export function preview(data: Data): MimeBundle {
  const height = heightOf(data);
  const note = cutNote(data, ROWS) ?? `${height || "No"} ${height === 1 ? "row" : "rows"}.`;
  return bundle({ columns: shown(data, ROWS, (name) => name), missing: "null", note });
}

function cutNote(data: Data, limit: number, height: number = heightOf(data)): string | undefined {
  const shown = Math.min(limit, heightOf(data));
  return height > shown ? `Showing the first ${count(shown)} of ${count(height)} rows.` : undefined;
}

function shown(data: Data, limit: number, heading: (name: string) => string, moneyPlaces?: number): Shown[] {
  return columnsOf(data, limit).map((column) => ({
    name: column.name,
    heading: heading(column.name),
    isNumber: isQuantity(column),
    cells: cellsOf(column, moneyPlaces),
  }));
}

const bundle = (grid: Grid): MimeBundle => ({ "text/html": html(grid), "text/plain": text(grid) });

function html({ columns, missing, caption, note, code }: Grid): string {
  const cell = (tag: "th" | "td", { name, isNumber }: Shown, value: string | null): string => {
    const fit = tag === "td" && !isNumber && value !== null && widthClass(value);
    const classes = [isNumber && "num", value === null && "null", fit].filter(Boolean).join(" ");
    const style = `text-align:${isNumber ? "right" : "left"}${value === null ? ";opacity:.6" : ""}`;
    const classAttribute = classes && ` class="${classes}"`;
    const columnAttribute = tag === "th" ? ` data-column="${escapeHtml(name)}"` : "";
    const escaped = escapeHtml(value ?? missing);
    const content = tag === "td" && code?.includes(name) ? `<pre>${escaped}</pre>` : escaped;
    return `<${tag}${classAttribute} style="${style}"${columnAttribute}>${content}</${tag}>`;
  };
  const rows = (columns[0]?.cells ?? []).map((_, at) => columns.map((one) => cell("td", one, one.cells[at])));
  const head = columns.map((one) => cell("th", one, one.heading)).join("");
  const body = rows.map((cells) => `<tr>${cells.join("")}</tr>`).join("");
  return [
    `<div class="th-scroll" style="overflow-x:auto"><table class="th-table">`,
    caption ? `<caption>${escapeHtml(caption)}</caption>` : "",
    `<thead class="${NO_MATH}"><tr>${head}</tr></thead>`,
    `<tbody class="${NO_MATH}">${body}</tbody></table></div>`,
    note ? `<p class="th-note">${note}</p>` : "",
  ].join("");
}

/** Long text gets room to wrap in, and a date or a code with a hyphen stays on one line. */
function widthClass(value: string): "long" | "short" | undefined {
  if (value.length > 24) return "long";
  return /^[\d-]{10}|^\S*-\S*$/.test(value) ? "short" : undefined;
}

function text({ columns, missing, caption, note }: Grid): string {
  const padded = columns.map(({ heading, isNumber, cells }) => {
    const texts = [heading, ...cells].map((cell) => (cell ?? missing).replaceAll(/\p{Cc}+/gu, " "));
    const width = texts.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return texts.map((cell) => isNumber ? cell.padStart(width) : cell.padEnd(width));
  });
  const rows = (padded[0] ?? []).map((_, at) => padded.map((cells) => cells[at]).join("  ").trimEnd());
  return [caption, ...rows, note].filter((line) => line !== undefined).join("\n");
}
