/** Notebooks as nbformat 4.5 (https://nbformat.readthedocs.io), with multi-line text as single strings. */
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { unlessMissing, writeAtomically } from "../workspace/files.ts";

/** One value in several forms, by mime type. */
export type MimeBundle = Record<string, unknown>;
type Metadata = Record<string, unknown>;

export interface ErrorOutput {
  output_type: "error";
  ename: string;
  evalue: string;
  traceback: string[];
}

export type Output =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data"; data: MimeBundle; metadata: Metadata }
  | { output_type: "execute_result"; data: MimeBundle; metadata: Metadata; execution_count: number | null }
  | ErrorOutput;

interface BaseCell {
  id?: string;
  metadata: Metadata & { tags?: string[] };
  source: string;
}

export interface TextCell extends BaseCell {
  cell_type: "markdown" | "raw";
  attachments?: Record<string, MimeBundle>;
}

export interface CodeCell extends BaseCell {
  cell_type: "code";
  execution_count: number | null;
  outputs: Output[];
}

export type Cell = TextCell | CodeCell;

export interface Notebook {
  cells: Cell[];
  metadata: Metadata;
  nbformat: 4;
  nbformat_minor: number;
}

/** Reads a notebook of any nbformat 4 version. */
export async function readNotebook(path: string): Promise<Notebook> {
  const text = await unlessMissing(Deno.readTextFile(path));
  if (text === undefined) throw new TillhouseError(`${path}: there is no such notebook.`);
  try {
    const notebook = JSON.parse(text);
    if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
      throw new Error("expected nbformat 4 and a list of cells");
    }
    return { ...notebook, metadata: notebook.metadata ?? {}, cells: notebook.cells.map(readCell) };
  } catch (error) {
    throw new TillhouseError(
      `${path} is not a Jupyter notebook (${messageOf(error)}). Restore it, or save it again from Jupyter.`,
    );
  }
}

/** Writes nbformat 4.5, whole or not at all. A cell without a valid id of its own gets one. */
export function writeNotebook(path: string, notebook: Notebook, mode?: number): Promise<void> {
  const ids = new Set<string>();
  const cells = notebook.cells.map((cell) => {
    const id = cell.id && /^[\w-]{1,64}$/.test(cell.id) && !ids.has(cell.id) ? cell.id : crypto.randomUUID();
    ids.add(id);
    return { ...cell, id, source: cell.source.match(/[^\n]*\n|[^\n]+/g) ?? [] };
  });
  // With indents, each of the numbers in a report's outputs would get a line of its own.
  const hasOutputs = cells.some((cell) => cell.cell_type === "code" && cell.outputs.length > 0);
  const stored = { cells, metadata: notebook.metadata, nbformat: 4, nbformat_minor: 5 };
  const json = JSON.stringify(stored, null, hasOutputs ? 0 : 1);
  return writeAtomically(path, (draft) => Deno.writeTextFile(draft, `${json}\n`, { mode }));
}

/** Text that nbformat stores either as one string or as a list of lines. */
export function textOf(value: unknown): string {
  return Array.isArray(value) ? value.join("") : String(value ?? "");
}

export function hasTag(cell: Cell, tag: string): boolean {
  return cell.metadata.tags?.includes(tag) ?? false;
}

function readCell(stored: Cell, index: number): Cell {
  if (!["code", "markdown", "raw"].includes(stored?.cell_type)) {
    throw new Error(`cell ${index + 1} is not code, markdown or raw`);
  }
  const cell = { ...stored, metadata: stored.metadata ?? {}, source: textOf(stored.source) };
  if (cell.cell_type !== "code") return cell;
  const outputs = (cell.outputs ?? []).map((output) =>
    output.output_type === "stream" ? { ...output, text: textOf(output.text) } : output
  );
  return { ...cell, execution_count: cell.execution_count ?? null, outputs };
}
