/** Builds small notebooks for tests. */
import { fileURLToPath } from "node:url";
import type { Cell, CodeCell, Notebook, Output, TextCell } from "../lib/notebook/notebook.ts";

export const PROJECT_ROOT: string = fileURLToPath(new URL("../", import.meta.url));

export function code(source: string, extra: { tags?: string[]; outputs?: Output[] } = {}): CodeCell {
  const { outputs = [], ...metadata } = extra;
  return { cell_type: "code", source, metadata, outputs, execution_count: null };
}

export function markdown(source: string): TextCell {
  return { cell_type: "markdown", source, metadata: {} };
}

export function notebookOf(...cells: Cell[]): Notebook {
  return { cells, metadata: {}, nbformat: 4, nbformat_minor: 5 };
}
