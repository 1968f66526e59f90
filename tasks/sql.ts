import { choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { FORMATS, printQuery } from "../lib/cli/print_rows.ts";
import { openSession } from "../lib/pipeline/session.ts";

await main({
  name: "sql",
  about: "Runs one read-only query, in DuckDB's dialect. Only the result goes to stdout.",
  args: ["QUERY"],
  flags: {
    ...WORKSPACE_FLAG,
    format: { value: FORMATS.join("|"), help: "A table shows at most 1,000 rows; the others hold all." },
    at: { value: "RUN_OR_TIME", help: "Read the lake as it was after a run (see audit.runs), or at a time." },
  },
  async run(flags, [query]) {
    const format = choice("--format", flags.format, FORMATS);
    const session = await openSession({ workspace: userPath(flags.workspace) });
    await printQuery(session, query, format, flags.at);
  },
});
