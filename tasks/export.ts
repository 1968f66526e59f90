import { join } from "node:path";
import { AS_OF_FLAG, choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { counted } from "../lib/cli/summary.ts";
import { b2bPath, dumpB2b, periodOf } from "../lib/deliver/b2b.ts";
import { exportTable } from "../lib/deliver/export_table.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { openSession, withStore } from "../lib/pipeline/session.ts";
import { localDate } from "../lib/workspace/time.ts";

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
    const { exports, settings } = session.workspace;
    const period = periodOf(
      flags.from,
      flags.to ?? (table ? "9999-12-31" : localDate(session.asOf, settings.timezone)),
    );
    const out = userPath(flags.out);
    await lakeAt(session);
    const { path, rows } = await withStore(session, (store) => {
      if (!table) return dumpB2b(store, period, out ?? b2bPath(exports, period, format), format);
      const name = table.includes(".") ? table : `gold.${table}`;
      const path = out ?? join(exports, "gold", `${name.slice("gold.".length)}.${format}`);
      return exportTable(store, name, { path, format, period: flags.from || flags.to ? period : undefined });
    });
    console.log(`Wrote ${counted(rows, "row")} to ${path}`);
  },
});
