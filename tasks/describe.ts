import { main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { describeOne, listTables, queryOf } from "../lib/cli/describe.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { UsageError } from "../lib/workspace/errors.ts";

await main({
  name: "describe",
  about: "Lists the tables that have rows, or shows one: its grain, columns, checks, inputs and query.\n" +
    "TABLE may also be a staging query or a macro.",
  args: ["[TABLE]"],
  flags: {
    ...WORKSPACE_FLAG,
    sql: { help: "Print the query alone. It runs as it is in the sql task." },
  },
  async run(flags, [name]) {
    if (flags.sql && name === undefined) throw new UsageError("--sql needs a TABLE.");
    const session = await openSession({ workspace: userPath(flags.workspace) });
    if (name === undefined) console.log(await listTables(session));
    else console.log(await (flags.sql ? queryOf : describeOne)(session, name));
  },
});
