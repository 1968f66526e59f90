import { join } from "node:path";
import { choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { printQuarantine } from "../lib/cli/quarantine.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { openSession, withStore } from "../lib/pipeline/session.ts";
import { SOURCES } from "../lib/sources/list.ts";

await main({
  name: "quarantine",
  about:
    "Lists why rows are held back, or exports them as CSV. Correct the file, keep its tillhouse_row column,\n" +
    "and put it into the landing folder: the next run takes each row in place of its original.",
  flags: {
    ...WORKSPACE_FLAG,
    source: { value: "NAME", help: "Only this source's rows." },
    export: { help: "Write the rows under data/exports/quarantine." },
    out: { value: "DIR", help: "Write them under this folder instead." },
  },
  async run(flags) {
    const source = flags.source && choice("--source", flags.source, SOURCES.map(({ name }) => name));
    const session = await openSession({ workspace: userPath(flags.workspace) });
    await lakeAt(session);
    const usualFolder = flags.export ? join(session.workspace.exports, "quarantine") : undefined;
    const folder = userPath(flags.out) ?? usualFolder;
    await withStore(session, (store) => printQuarantine(store, session, { source, folder }));
  },
});
