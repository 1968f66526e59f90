import { main, userPath } from "../lib/cli/command.ts";
import { restore } from "../lib/deliver/backup/restore.ts";
import { UsageError } from "../lib/workspace/errors.ts";
import { newRunId } from "../lib/workspace/time.ts";

await main({
  name: "restore",
  about:
    "Restores a backup anywhere. It refuses a damaged archive, and a folder that has a lake unless told to replace it.",
  args: ["ARCHIVE"],
  flags: {
    workspace: { value: "DIR", help: "Where to restore it. The folder need not exist." },
    replace: { help: "Replace the lake that is there." },
  },
  async run({ workspace, replace }, [archive]) {
    if (!workspace) throw new UsageError("Name the folder to restore into, with --workspace DIR.");
    const remarks = await restore(userPath(archive), userPath(workspace), newRunId(), replace ?? false);
    for (const remark of remarks) console.log(remark);
  },
});
