/** Runs notebooks headless in Deno's own Jupyter kernel, renders them as HTML and checks their code. */
export { checkNotebooks } from "./check.ts";
export { unformattedNotebooks } from "./format.ts";
export { runDeno } from "./deno_process.ts";
export { titleOf } from "./headings.ts";
export { type Kernel, startKernel } from "./kernel.ts";
export type { KernelOptions } from "./kernel_process.ts";
export { type Cell, type Notebook, type Output, readNotebook, writeNotebook } from "./notebook.ts";
export { type NavLink, renderNotebook, type RenderOptions } from "./render.ts";
export { type CellFailure, type CellProgress, runNotebook, type RunOptions, type RunResult } from "./run.ts";
