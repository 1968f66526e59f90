import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { kernelHome } from "../lib/cli/kernel_home.ts";
import { runDeno } from "../lib/notebook/mod.ts";
import { PARAMETERS_VARIABLE } from "../lib/pipeline/session.ts";
import { CALLED_IN_VARIABLE, TillhouseError, UsageError } from "../lib/workspace/errors.ts";
import { defaultHome, PROJECT_ROOT } from "../lib/workspace/workspace.ts";

await main({
  name: "lab",
  about: "Registers Deno's Jupyter kernel, and opens JupyterLab on the notebooks until you stop it.\n" +
    "Arguments after -- go to JupyterLab.",
  args: ["[ARGUMENT...]"],
  flags: { ...WORKSPACE_FLAG },
  async run({ workspace }, args) {
    const cwd = await kernelHome(userPath(workspace) ?? defaultHome());
    if (cwd === PROJECT_ROOT && Deno.env.has(CALLED_IN_VARIABLE)) {
      throw new UsageError(
        "This workspace has no notebooks of its own. To get them, run in it: tillhouse init .",
      );
    }
    const { ok, output } = await runDeno(["jupyter", "--install", "--force"], PROJECT_ROOT);
    if (!ok) throw new TillhouseError(`Cannot register the kernel: ${output}`);
    // Deno registers it in the usual place, even where JUPYTER_DATA_DIR names another.
    const places = [output.match(/ at (.*).kernels.deno/)?.[1], Deno.env.get("JUPYTER_PATH")];
    const env = {
      ...Deno.env.toObject(),
      JUPYTER_PATH: places.filter(Boolean).join(delimiter),
      [PARAMETERS_VARIABLE]: JSON.stringify({ workspace: userPath(workspace) }),
    };
    const { error, status } = spawnSync("jupyter-lab", [
      "notebooks/explore.ipynb",
      "--ServerApp.root_dir=.",
      ...args,
    ], { cwd, env, stdio: "inherit" });
    if (error) {
      throw new TillhouseError(
        "The Deno kernel is registered, but JupyterLab is not installed. Get it with: pip install jupyterlab",
      );
    }
    return status ?? 0;
  },
});
