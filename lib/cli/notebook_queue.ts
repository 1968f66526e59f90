import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CellProgress,
  type Kernel,
  type Notebook,
  readNotebook,
  renderNotebook,
  runNotebook,
  startKernel,
  writeNotebook,
} from "../notebook/mod.ts";
import { maskOutputs } from "../notebook/mask_outputs.ts";
import { type Parameters, PARAMETERS_VARIABLE } from "../pipeline/session.ts";
import { ACTIVITY_VARIABLE, watchActivity } from "../workspace/activity.ts";
import { TillhouseError, UsageError } from "../workspace/errors.ts";
import { maskText } from "../workspace/masking.ts";
import { makePrivateFolder, PRIVATE_FILE } from "../workspace/private_files.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { kernelHome } from "./kernel_home.ts";
import { notebookPath } from "./notebook_files.ts";
import { notebookFolder } from "./notebook_folder.ts";
import type { Progress } from "./progress.ts";
import { warmUp } from "./warm_up.ts";

const CODE_TIMEOUT_MS = 10 * 60_000;

/** By then the kernel has been sent its cell, which the warm-up would otherwise hold up. */
const SENDING_MS = 30;

export interface QueueOptions {
  workspace: Workspace;
  /** Where the executed copies go, each as a notebook and as HTML. */
  saved: string;
  /** The kernels' temporary folder. */
  scratch: string;
  parameters: Parameters;
  progress: Progress;
}

/** Runs notebooks one by one in one kernel, since loading the libraries takes longer than most notebooks do. */
export class NotebookQueue implements AsyncDisposable {
  readonly #home: Promise<string>;
  readonly #activityFile: string;
  readonly #watching: Disposable;
  #warmedUp?: Promise<void>;
  #kernel: Promise<Kernel>;

  constructor(private readonly options: QueueOptions) {
    const { workspace, scratch, progress } = options;
    this.#home = kernelHome(workspace.home);
    this.#activityFile = join(scratch, "activity");
    this.#watching = watchActivity(
      this.#activityFile,
      (activity) => progress.working(maskText(activity, workspace.settings)),
    );
    this.#kernel = this.#start();
  }

  /** Runs `<name>.ipynb`, and saves and gives what ran, with its outputs masked. Throws if a cell failed. */
  async run(name: string): Promise<Notebook> {
    const { workspace, saved, parameters, progress } = this.options;
    const start = performance.now();
    const path = await notebookPath(workspace, name);
    const notebook = await readNotebook(path);
    const { folder, advice } = notebookFolder(notebook, path, await this.#home);
    if (advice) progress.say(advice);
    const options = {
      name: `${name}.ipynb`,
      parameters,
      onCell: (cell: CellProgress) => {
        progress.cell(name, cell);
        // The first cell holds the parameters, and the second imports Tillhouse. A failure shows again where it matters.
        if (cell.index > 1) this.#warmedUp ??= sleep(SENDING_MS).then(warmUp).catch(() => {});
      },
    };
    let { executed, failure } = await runNotebook(await this.#kernelIn(folder), notebook, options);
    // A `const` may be declared again, but not as a `let` or a function. Such a notebook gets a kernel of its own.
    if (failure && /already been declared/.test(failure.message + failure.traceback)) {
      await this.#closeKernel();
      this.#kernel = this.#start();
      ({ executed, failure } = await runNotebook(await this.#kernelIn(folder), notebook, options));
    }
    const copy = join(saved, name);
    const masked = maskOutputs(executed, workspace.settings);
    await this.#save(masked, copy);
    progress.finished(name, (performance.now() - start) / 1000, failure !== undefined);
    if (!failure) return masked;
    const Failure = failure.errorName === "UsageError" ? UsageError : TillhouseError;
    const summary = maskText(failure.summary, workspace.settings).replace(
      /: (Tillhouse|Usage)Error: /,
      ":\n",
    );
    throw new Failure(`${summary}\nThe notebook as it ran: ${copy}.html`);
  }

  /** Runs code between two notebooks, and drops its output. */
  async execute(code: string): Promise<void> {
    await (await this.#kernel).execute(code, () => {}, CODE_TIMEOUT_MS);
  }

  async #save(notebook: Notebook, copy: string): Promise<void> {
    const { saved } = this.options;
    for (const folder of [dirname(saved), saved, dirname(copy)]) await makePrivateFolder(folder);
    const html = await renderNotebook(notebook, { hideCode: false });
    await writeNotebook(`${copy}.ipynb`, notebook, PRIVATE_FILE);
    await Deno.writeTextFile(`${copy}.html`, html, { mode: PRIVATE_FILE });
  }

  /** The kernel resolves both paths and imports from its present folder. */
  async #kernelIn(folder: string): Promise<Kernel> {
    await this.execute(`Deno.chdir(${JSON.stringify(folder)})`);
    return await this.#kernel;
  }

  #start(): Promise<Kernel> {
    const { scratch, parameters } = this.options;
    const env = {
      [PARAMETERS_VARIABLE]: JSON.stringify(parameters),
      [ACTIVITY_VARIABLE]: this.#activityFile,
      TMPDIR: scratch,
      TMP: scratch,
    };
    const kernel = this.#home.then((cwd) => startKernel({ cwd, env }));
    // A failure to start is reported when the first notebook needs the kernel.
    kernel.catch(() => {});
    return kernel;
  }

  async #closeKernel(): Promise<void> {
    await this.#kernel.then((kernel) => kernel.close(), () => {});
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#watching[Symbol.dispose]();
    await this.#closeKernel();
    await this.#warmedUp;
  }
}
