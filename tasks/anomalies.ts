import { choice, main, userPath, WORKSPACE_FLAG } from "../lib/cli/command.ts";
import { FORMATS, printQuery } from "../lib/cli/print_rows.ts";
import { counted } from "../lib/cli/summary.ts";
import { inPeriod, periodOf } from "../lib/deliver/b2b.ts";
import { join, render, sql } from "../lib/engine/sql.ts";
import { openSession } from "../lib/pipeline/session.ts";
import { reviewStage } from "../lib/pipeline/stages.ts";
import { STATUSES } from "../lib/warehouse/anomalies/reviews.ts";
import { UsageError } from "../lib/workspace/errors.ts";

function number(flag: string, text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new UsageError(`${flag} expects a number, not "${text}".`);
  return Number(text);
}

await main({
  name: "anomalies",
  about: "Lists the unusually large order lines, worst first, or sets the status of those named.\n" +
    "RESOLVED marks a legitimate bulk order: orders of that product up to that size are not flagged again.",
  args: ["[SALE_KEY...]"],
  flags: {
    ...WORKSPACE_FLAG,
    status: { value: STATUSES.join("|"), help: "Only those with this status." },
    product: { value: "CODE", help: "Only this stock code's." },
    order: { value: "ID", help: "Only this order's." },
    from: { value: "DATE", help: "Only from this day." },
    to: { value: "DATE", help: "Only up to this day." },
    "min-z": { value: "N", help: "Only from this z-score up." },
    limit: {
      value: "N",
      help: "At most this many. A table shows 50 unless told; the other formats show all.",
    },
    format: { value: FORMATS.join("|"), help: "A table unless given." },
    set: { value: "STATUS", help: "Give the named anomalies this status." },
    note: { value: "TEXT", help: "With --set: why." },
  },
  async run(flags, saleKeys) {
    const session = await openSession({ workspace: userPath(flags.workspace) });
    if (flags.set !== undefined) {
      const status = choice("--set", flags.set.toUpperCase(), STATUSES);
      await reviewStage(session, { saleKeys, status, note: flags.note });
      return console.log(`Marked ${counted(saleKeys.length, "line")} as ${status}.`);
    }
    if (flags.note !== undefined) throw new UsageError("--note goes with --set STATUS.");
    const format = choice("--format", flags.format, FORMATS);
    const conditions = [
      inPeriod(periodOf(flags.from, flags.to ?? "9999-12-31")),
      sql`z_score >= ${number("--min-z", flags["min-z"] ?? "0")}`,
      ...flags.status ? [sql`status = ${choice("--status", flags.status.toUpperCase(), STATUSES)}`] : [],
      ...flags.product ? [sql`stock_code = ${flags.product}`] : [],
      ...flags.order ? [sql`order_id = ${flags.order}`] : [],
      ...saleKeys.length > 0 ? [sql`sale_key in (${saleKeys})`] : [],
    ];
    const columns = format === "table"
      ? sql`sale_key, date_key, product_name, quantity, median_qty, round(z_score, 1) as z, status, note`
      : sql`*`;
    const limit = flags.limit ? number("--limit", flags.limit) : format === "table" ? 50 : null;
    const query = sql`select ${columns} from gold.anomalies where ${
      join(conditions, " and ")
    } order by z_score desc, sale_key limit ${limit}`;
    await printQuery(session, render(query, { ...session, settings: session.workspace.settings }), format);
  },
});
