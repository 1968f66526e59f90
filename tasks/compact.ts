import { main, positive, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { textTable } from "../lib/cli/print_rows.ts";
import { counted } from "../lib/cli/summary.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { compactStage, expire } from "../lib/pipeline/upkeep.ts";
import { UsageError } from "../lib/workspace/errors.ts";

const list = (text?: string): string[] | undefined => text?.split(",").map((item) => item.trim());

function ordering(item: string): { column: string; isDescending: boolean } {
  const [, column, direction] = item.match(/^([^\s:]+)(?:[\s:]+(asc|desc))?$/i) ?? [];
  if (!column) {
    throw new UsageError(`--order-by expects columns such as "country, event_time desc", not "${item}".`);
  }
  return { column, isDescending: direction?.toLowerCase() === "desc" };
}

await main({
  name: "compact",
  about:
    "Merges small files, in the partitions that need it. Rows never change, and readers are not disturbed.",
  flags: {
    ...WORKSPACE_FLAG,
    include: {
      value: "TABLES",
      help: "Only these, separated by commas; * stands for anything, as in silver.ecomm_*.",
    },
    exclude: { value: "TABLES", help: "Not these." },
    expire: {
      help: "Then drop the history older than keep_history_days, and remove the files that nothing needs.",
    },
    whole: { help: "Rewrite every partition, needed or not." },
    "target-mb": { value: "N", help: "The size to aim for; 128 unless given." },
    "target-files": { value: "N", help: "Or the number of files for each partition." },
    "order-by": {
      value: "COLUMNS",
      help: 'Such as "country, event_time desc", for the files that are rewritten.',
    },
  },
  async run(flags) {
    if (flags["target-mb"] && flags["target-files"]) {
      throw new UsageError("Give --target-mb or --target-files, not both.");
    }
    const session = await openSession({ workspace: userPath(flags.workspace) });
    await lakeAt(session);
    const [megabytes, files] = [
      positive("--target-mb", flags["target-mb"]),
      positive("--target-files", flags["target-files"]),
    ];
    const results = await compactStage(session, {
      include: list(flags.include),
      exclude: list(flags.exclude),
      isWhole: flags.whole,
      targetBytes: megabytes && megabytes * 2 ** 20,
      targetFiles: files && Math.ceil(files),
      orderBy: list(flags["order-by"])?.map(ordering),
    });
    const rows = results.filter(({ before, after }) => before !== after || (flags.whole && before > 0)).map((
      one,
    ) => Object.values(one));
    console.log(
      rows.length > 0 ? textTable(["table", "files before", "after"], rows) : "No table needed merging.",
    );
    if (!flags.expire) return;
    const gone = await expire(session);
    console.log(
      `Expired ${counted(gone.snapshots, "snapshot")}, and removed ${counted(gone.files, "file")} of ${
        (gone.bytes / 2 ** 20).toFixed(1)
      } MB.`,
    );
  },
});
