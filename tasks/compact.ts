import { main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { compactOptionsOf, describeCompacted, describeExpired } from "../lib/cli/compact.ts";
import { lakeAt } from "../lib/pipeline/history.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { compactStage, expire } from "../lib/pipeline/upkeep.ts";
import { UsageError } from "../lib/workspace/errors.ts";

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
    const results = await compactStage(session, compactOptionsOf(flags));
    console.log(describeCompacted(results, flags.whole ?? false));
    if (flags.expire) console.log(describeExpired(await expire(session)));
  },
});
