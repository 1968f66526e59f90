import type { Cell, Notebook } from "./notebook.ts";

const FENCED_CODE = /^(`{3,}|~{3,})[^]*?^\1/gm;
const TITLE = /^# +(.+?)(?: +#+)? *$/m;
const HEADING_OR_BOLD_LEAD = /^#{1,6} +(.+?)(?: +#+)? *$|(?<=(?<![^])|\n\n|^#.*\n)\*\*([^*]+)\*\*/gm;

/** The text of the notebook's first `#` heading. */
export function titleOf(notebook: Notebook): string | undefined {
  const title = prose(notebook.cells).match(TITLE)?.[1];
  return title && plain(title);
}

/** The nearest heading, or bold start of a paragraph, above the cell at `position`; empty if none. */
export function headingAbove(cells: Cell[], position: number): string {
  const nearest = [...prose(cells.slice(0, position)).matchAll(HEADING_OR_BOLD_LEAD)].at(-1);
  return nearest ? plain(nearest[1] ?? nearest[2]) : "";
}

function prose(cells: Cell[]): string {
  return cells
    .filter((cell) => cell.cell_type === "markdown")
    .map((cell) => cell.source.replace(FENCED_CODE, ""))
    .join("\n\n");
}

function plain(markdown: string): string {
  return markdown.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1").replace(/[*`]/g, "").replace(/\s+/g, " ");
}
