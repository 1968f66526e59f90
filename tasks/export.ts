import { AS_OF_FLAG, choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { exportB2b, exportGold } from "../lib/cli/export.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { counted } from "../lib/present/format.ts";

await main({
  name: "export",
  about:
    "Writes the B2B dump (units by agent and product) for a period, or a gold table, under data/exports.",
  args: ["[TABLE]"],
  flags: {
    ...WORKSPACE_FLAG,
    ...AS_OF_FLAG,
    from: { value: "DATE", help: "The first day, such as 2026-01-01. By default the data's first." },
    to: { value: "DATE", help: "The last day. For the B2B dump, by default the as-of day." },
    format: { value: "csv|parquet", help: "CSV unless given." },
    out: { value: "FILE", help: "Write here instead." },
  },
  async run(flags, [table]) {
    const format = choice(
      "--format",
      flags.format,
      flags.out?.endsWith(".parquet") ? ["parquet", "csv"] : ["csv", "parquet"],
    );
    const session = await openSession({ workspace: userPath(flags.workspace), asOf: flags["as-of"] });
    const options = { format, from: flags.from, to: flags.to, out: userPath(flags.out) };
    const { path, rows } = table
      ? await exportGold(session, table, options)
      : await exportB2b(session, options);
    console.log(`Wrote ${counted(rows, "row")} to ${path}`);
  },
});
