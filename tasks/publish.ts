import { main, userPath, WORKSPACE_FLAG } from "../lib/commands/command.ts";
import { lakeAt } from "../lib/shop/history.ts";
import { publishStage } from "../lib/shop/outward.ts";
import { openSession } from "../lib/shop/session.ts";

await main({
  name: "publish",
  about: "Brings gold in the Postgres database of TILLHOUSE_POSTGRES_URL up to date, in one transaction.",
  flags: { ...WORKSPACE_FLAG },
  async run(flags) {
    const session = await openSession({ workspace: userPath(flags.workspace) });
    await lakeAt(session);
    console.log(await publishStage(session));
  },
});
