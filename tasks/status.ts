import { AS_OF_FLAG, JSON_FLAG, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { describeStatus, statusOf } from "../lib/cli/status.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { EXIT } from "../lib/workspace/errors.ts";

await main({
  name: "status",
  about: "Shows the last runs, each source's freshness, the quarantine, warnings and open questions.\n" +
    "Exits with 1 when a stage's last run failed, or a source is older than its stale_after_hours.",
  flags: { ...WORKSPACE_FLAG, ...AS_OF_FLAG, ...JSON_FLAG },
  async run(flags) {
    const session = await openSession({ workspace: userPath(flags.workspace), asOf: flags["as-of"] });
    await lakeAt(session);
    const status = await statusOf(session);
    console.log(flags.json ? JSON.stringify(status) : describeStatus(status));
    return status.problems.length > 0 ? EXIT.failed : EXIT.done;
  },
});
