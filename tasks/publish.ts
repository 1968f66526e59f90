import { main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { publishStage } from "../lib/pipeline/publish_stage.ts";
import { openSession } from "../lib/pipeline/session.ts";

await main({
  name: "publish",
  about: "Brings gold in the Postgres database of TILLHOUSE_POSTGRES_URL up to date, in one transaction.",
  flags: WORKSPACE_FLAG,
  async run(flags) {
    const session = await openSession({ workspace: userPath(flags.workspace) });
    await lakeAt(session);
    console.log(await publishStage(session));
  },
});
