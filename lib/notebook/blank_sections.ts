/** Finds the parts of an executed notebook that have nothing to show a reader. */
import type { Cell } from "./notebook.ts";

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
