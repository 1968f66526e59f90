import { main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { openLab } from "../lib/cli/lab.ts";

await main({
  name: "lab",
  about: "Registers Deno's Jupyter kernel, and opens JupyterLab on the notebooks until you stop it.\n" +
    "Arguments after -- go to JupyterLab.",
  args: ["[ARGUMENT...]"],
  flags: WORKSPACE_FLAG,
  run: ({ workspace }, args) => openLab(userPath(workspace), args),
});
