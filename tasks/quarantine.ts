import { join } from "node:path";
import { choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { describeHeld, exportHeld } from "../lib/cli/quarantine.ts";
import { counted } from "../lib/cli/summary.ts";
import { sql, unionAll } from "../lib/engine/sql.ts";
import { auditRows, quarantined } from "../lib/model/contract/audit_tables.ts";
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
    const only = flags.source && choice("--source", flags.source, SOURCES.map(({ name }) => name));
    const contracts = SOURCES.filter(({ name }) => !only || name === only).flatMap((source) =>
      source.contracts
    );
    const session = await openSession({ workspace: userPath(flags.workspace) });
    const { exports, landing } = session.workspace;
    await lakeAt(session);
    await withStore(session, async (store) => {
      const held = unionAll(contracts.map((contract) => auditRows(quarantined, contract)));
      const listing = await describeHeld(store, sql`(${held})`);
      console.log(listing || "No rows are held back.");
      if (listing && !flags.export && !flags.out) return console.log("\nTo mend them, add --export.");
      for (const contract of contracts) {
        for (
          const file of await exportHeld(
            store,
            contract,
            userPath(flags.out) ?? join(exports, "quarantine"),
            session.run,
          )
        ) {
          console.log(
            `\nWrote ${
              counted(file.rows, "row")
            } to ${file.path}\nCorrect it, and put it into ${landing}/${file.folder}/`,
          );
        }
      }
    });
  },
});
