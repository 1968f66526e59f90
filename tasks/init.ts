import { main, userPath } from "../lib/cli/command.ts";
import { initWorkspace } from "../lib/cli/init.ts";
import { CALLED_IN_VARIABLE, taskCall } from "../lib/workspace/errors.ts";

await main({
  name: "init",
  about:
    "Lays out a workspace: commented settings, the landing folders, and notebooks of its own to edit.\n" +
    "A file that is already there is left as it is.",
  args: ["DIR"],
  flags: {},
  async run(_, [folder]) {
    await initWorkspace(userPath(folder));
    const call = Deno.env.has(CALLED_IN_VARIABLE)
      ? "pipeline, in that folder"
      : `pipeline --workspace ${folder}`;
    console.log([
      `${userPath(folder)} is a workspace.`,
      "",
      "  tillhouse.yml         set your currency and time zone",
      "  data/landing/orders/  put an order export here",
      "  notebooks/            the pipeline and the reports, yours to edit",
      "",
      `Then run ${taskCall(call)}`,
    ].join("\n"));
  },
});
