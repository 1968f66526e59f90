/** What of an executed notebook its readers get to see. */
import { digest } from "../workspace/digest.ts";
import type { Cell, Notebook } from "./notebook.ts";

const RICH = ["text/html", "text/markdown", "image/svg+xml", "image/png", "image/jpeg"];

const showsSomething = (cell: Cell): boolean =>
  cell.cell_type === "code" &&
  cell.outputs.some((output) =>
    output.output_type === "error" || ("data" in output && RICH.some((type) => type in output.data))
  );

/** Whether any of these cells has code, and none has anything to show. */
export const isBlank = (cells: readonly Cell[]): boolean =>
  cells.some((cell) => cell.cell_type === "code") && !cells.some(showsSomething);

/** The cells without the sections, each from a `##` heading to the next, that have nothing to show. */
export function withoutBlankSections(cells: readonly Cell[]): Cell[] {
  const sections: Cell[][] = [[]];
  for (const cell of cells) {
    if (cell.cell_type === "markdown" && cell.source.startsWith("## ")) sections.push([]);
    sections.at(-1)!.push(cell);
  }
  return sections.flatMap((section, at) => at > 0 && isBlank(section) ? [] : section);
}

/** A chart may have cut an address short. */
const ADDRESS =
  /(?<![\p{L}\p{N}._%+-])[\p{L}\p{N}._%+-]+@+(?:[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+…?|[\p{L}\p{N}.-]*…)/gu;

/** The notebook with a mark in place of each e-mail address in its outputs. Different addresses keep different marks. */
export function withoutAddresses(notebook: Notebook): Notebook {
  const salt = crypto.randomUUID();
  const mask = (_: string, value: unknown): unknown =>
    typeof value === "string" && value.includes("@")
      ? value.replaceAll(ADDRESS, (address) => `(e-mail ${digest(salt, address).slice(0, 4)})`)
      : value;
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, outputs: JSON.parse(JSON.stringify(cell.outputs, mask)) } : cell
  );
  return { ...notebook, cells };
}
