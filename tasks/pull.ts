import { AS_OF_FLAG, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { textTable } from "../lib/cli/print_rows.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { pullStage } from "../lib/pipeline/stages.ts";
import { defaultHome } from "../lib/workspace/workspace.ts";

await main({
  name: "pull",
  about:
    "Copies the tables of Magento, Odoo and Freshdesk from the Postgres databases that the settings name into bronze.\n" +
    "The next pipeline run takes them on to silver and gold.",
  flags: { ...WORKSPACE_FLAG, ...AS_OF_FLAG },
  async run(flags) {
    const workspace = userPath(flags.workspace) ?? defaultHome();
    const pulled = await pullStage(await openSession({ workspace, asOf: flags["as-of"] }));
    const lines = pulled.map(({ table, rows, how }) => [table, rows, how]);
    console.log(textTable(["table", "rows", "copied"], lines));
  },
});
