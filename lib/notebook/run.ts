import { stripVTControlCharacters } from "node:util";
import { headingAbove } from "./headings.ts";
import { type Kernel, KernelError } from "./kernel.ts";
import { type Cell, type CodeCell, type ErrorOutput, hasTag, type Notebook, textOf } from "./notebook.ts";
import { collectInto, type Displays, errorOutput } from "./outputs.ts";

const INJECTED_TAG = "injected-parameters";
const DEFAULT_CELL_TIMEOUT_MS = 6 * 60 * 60_000;
const UNPARSED = {
  ename: "SyntaxError",
  evalue: "The kernel could not parse the cell. `deno fmt` on the notebook shows the line.",
};

export interface CellProgress {
  /** Which of the `total` code cells is about to run, from 1. */
  index: number;
  total: number;
  /** The nearest heading or bold lead above the cell; empty if there is none. */
  heading: string;
}

export interface RunOptions {
  /** What a failure calls the notebook. */
  name: string;
  /** Become `const parameters`, by way of JSON. They are saved in the executed copy, so hold no secrets. */
  parameters: object;
  /** Six hours unless given. A cell that takes longer ends the kernel. */
  cellTimeoutMs?: number;
  onCell?: (progress: CellProgress) => void;
}

export interface CellFailure {
  /** From 1, among all cells of the source notebook. */
  cell: number;
  /** The thrown error's name, or `KernelDied` or `Timeout`. */
  errorName: string;
  message: string;
  /** The stack, or the last lines that a dead kernel printed. */
  traceback: string;
  /** Names the notebook, the cell and the error. */
  summary: string;
}

export interface RunResult {
  executed: Notebook;
  failure?: CellFailure;
}

/** Runs a copy of the notebook up to its first failure, which is returned, not thrown. */
export async function runNotebook(
  kernel: Kernel,
  notebook: Notebook,
  options: RunOptions,
): Promise<RunResult> {
  const cells = notebook.cells.map(withoutOutputs);
  const injected = parametersCell(options.parameters);
  const executed = { ...notebook, cells: cells.filter((cell) => !hasTag(cell, INJECTED_TAG)) };
  const own = executed.cells.filter(isRunnable);
  executed.cells.splice(executed.cells.findIndex((cell) => hasTag(cell, "parameters")) + 1, 0, injected);

  const displays: Displays = new Map();
  let position = 0;
  for (const cell of executed.cells.filter(isRunnable)) {
    if (cell !== injected) position = cells.indexOf(cell);
    const heading = headingAbove(cells, position);
    if (cell !== injected) options.onCell?.({ index: own.indexOf(cell) + 1, total: own.length, heading });
    const error = await runCell(kernel, cell, displays, options.cellTimeoutMs ?? DEFAULT_CELL_TIMEOUT_MS);
    if (error) return { executed, failure: describe(error, options.name, position + 1, heading) };
  }
  return { executed };
}

async function runCell(
  kernel: Kernel,
  cell: CodeCell,
  displays: Displays,
  timeoutMs: number,
): Promise<ErrorOutput | undefined> {
  let failed: ErrorOutput | undefined;
  try {
    const { content } = await kernel.execute(cell.source, collectInto(cell.outputs, displays), timeoutMs);
    cell.execution_count = Number(content.execution_count);
    if (content.status !== "ok") failed = errorOutput(isUnparsed(content) ? UNPARSED : content);
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
    failed = errorOutput({ ename: error.name, evalue: error.message, traceback: error.log.match(/.+/g) });
  }
  // A result that throws while it is displayed is published as an error, though the reply says "ok".
  const published = cell.outputs.find((output) => output.output_type === "error");
  if (failed && !published) cell.outputs.push(failed);
  return failed ?? published;
}

/** This is all that the kernel says about a syntax error. */
function isUnparsed({ evalue, traceback }: Record<string, unknown>): boolean {
  return evalue === "Execution failed" && textOf(traceback) === "";
}

function describe(error: ErrorOutput, name: string, cell: number, heading: string): CellFailure {
  const message = stripVTControlCharacters(error.evalue);
  return {
    cell,
    errorName: error.ename,
    message,
    traceback: stripVTControlCharacters(error.traceback.join("\n")),
    summary: `${name} failed in cell ${cell}${heading && ` (${heading})`}: ${error.ename}: ${message}`,
  };
}

/** As in papermill, this follows the cell of defaults; the kernel lets a later cell redeclare a `const`. */
function parametersCell(parameters: object): CodeCell {
  return {
    cell_type: "code",
    id: INJECTED_TAG,
    metadata: { tags: [INJECTED_TAG] },
    source: `const parameters = ${JSON.stringify(parameters, null, 2)};`,
    execution_count: null,
    outputs: [],
  };
}

function withoutOutputs(cell: Cell): Cell {
  return cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell;
}

function isRunnable(cell: Cell): cell is CodeCell {
  return cell.cell_type === "code" && cell.source.trim() !== "";
}
