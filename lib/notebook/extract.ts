import type { Notebook } from "./notebook.ts";

/** `Deno.jupyter` is typed only among Deno's unstable APIs. */
const PREAMBLE = ['/// <reference lib="deno.unstable" />', "export {};"];

/** A notebook's code as one module, for tools that cannot read notebooks. */
export interface ExtractedCode {
  source: string;
  /** Says where a line of the module, from 1, came from: `cell 3, line 2`. */
  locate(line: number): string;
}

/** Joins the code cells in order. Unlike in the kernel, two cells then cannot declare the same name. */
export function extractCode(notebook: Notebook): ExtractedCode {
  const lines = [...PREAMBLE];
  const starts: { cell: number; after: number }[] = [];
  for (const [index, cell] of notebook.cells.entries()) {
    if (cell.cell_type !== "code") continue;
    starts.push({ cell: index + 1, after: lines.length });
    // The semicolon keeps a cell's last bare expression from running on into the next cell.
    lines.push(...cell.source.split("\n"), ";");
  }
  return {
    source: lines.join("\n"),
    locate(line: number): string {
      const start = starts.findLast(({ after }) => after < line);
      return start ? `cell ${start.cell}, line ${line - start.after}` : "before cell 1";
    },
  };
}
