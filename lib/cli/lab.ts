/** Opens JupyterLab with Deno's kernel. */
import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { runDeno } from "../notebook/mod.ts";
import { PARAMETERS_VARIABLE } from "../pipeline/session.ts";
import { CALLED_IN_VARIABLE, TillhouseError, UsageError } from "../workspace/errors.ts";
import { defaultHome, PROJECT_ROOT } from "../workspace/workspace.ts";
import { kernelHome } from "./kernel_home.ts";

/** Runs JupyterLab, with `extraArgs`, until the user stops it. Gives its exit code. */
export async function openLab(workspace: string | undefined, extraArgs: readonly string[]): Promise<number> {
  const cwd = await kernelHome(workspace ?? defaultHome());
  if (cwd === PROJECT_ROOT && Deno.env.has(CALLED_IN_VARIABLE)) {
    throw new UsageError(
      "This workspace has no notebooks of its own. To get them, run in it: tillhouse init .",
    );
  }
  const env = {
    ...Deno.env.toObject(),
    JUPYTER_PATH: await registerKernel(),
    [PARAMETERS_VARIABLE]: JSON.stringify({ workspace }),
  };
  const args = ["notebooks/explore.ipynb", "--ServerApp.root_dir=.", ...extraArgs];
  const { error, status } = spawnSync("jupyter-lab", args, { cwd, env, stdio: "inherit" });
  if (error) {
    throw new TillhouseError(
      "The Deno kernel is registered, but JupyterLab is not installed. Get it with: pip install jupyterlab",
    );
  }
  return status ?? 0;
}

/** Gives the `JUPYTER_PATH` on which JupyterLab finds the kernel. */
async function registerKernel(): Promise<string> {
  const { ok, output } = await runDeno(["jupyter", "--install", "--force"], PROJECT_ROOT);
  if (!ok) throw new TillhouseError(`Cannot register the kernel: ${output}`);
  // Deno registers it in the usual place, even where JUPYTER_DATA_DIR names another.
  const places = [output.match(/ at (.*).kernels.deno/)?.[1], Deno.env.get("JUPYTER_PATH")];
  return places.filter(Boolean).join(delimiter);
}
