import { JSON_FLAG, main, stopSignal, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { runSchedule } from "../lib/cli/schedule.ts";
import { effectsOf, planOf } from "../lib/cli/schedule_effects.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { lockTask } from "../lib/workspace/lock.ts";

await main({
  name: "schedule",
  about:
    "Runs the pipeline, backups and compaction on the cron expressions of the settings, until it is stopped.",
  flags: { ...WORKSPACE_FLAG, ...JSON_FLAG },
  async run(flags) {
    const workspace = userPath(flags.workspace);
    const session = await openSession({ workspace });
    using _only = await lockTask(session.workspace.root, "schedule");
    await runSchedule(planOf(session), effectsOf(session, workspace, stopSignal(), flags.json ?? false));
  },
});
