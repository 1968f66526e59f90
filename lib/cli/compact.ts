/** Turns the flags of `deno task compact` into options, and its results into text. */
import type { CompactOptions } from "../engine/compact.ts";
import type { Compacted, Expired, Selection } from "../pipeline/upkeep.ts";
import { counted } from "../present/format.ts";
import { UsageError } from "../workspace/errors.ts";
import { positive } from "./command.ts";
import { textTable } from "./print_rows.ts";

const MEGABYTE = 2 ** 20;

export interface CompactFlags {
  include?: string;
  exclude?: string;
  whole?: boolean;
  "target-mb"?: string;
  "target-files"?: string;
  "order-by"?: string;
}

export function compactOptionsOf(flags: CompactFlags): Selection & CompactOptions {
  const megabytes = positive("--target-mb", flags["target-mb"]);
  const files = positive("--target-files", flags["target-files"]);
  return {
    include: itemsOf(flags.include),
    exclude: itemsOf(flags.exclude),
    isWhole: flags.whole,
    targetBytes: megabytes && megabytes * MEGABYTE,
    targetFiles: files && Math.ceil(files),
    orderBy: itemsOf(flags["order-by"])?.map(orderingOf),
  };
}

const itemsOf = (text?: string): string[] | undefined => text?.split(",").map((item) => item.trim());

function orderingOf(item: string): { column: string; isDescending: boolean } {
  const [, column, direction] = item.match(/^([^\s:]+)(?:[\s:]+(asc|desc))?$/i) ?? [];
  if (!column) {
    throw new UsageError(`--order-by expects columns such as "country, event_time desc", not "${item}".`);
  }
  return { column, isDescending: direction?.toLowerCase() === "desc" };
}

/** With `isWhole`, every table that has files was rewritten, even if their number is the same. */
export function describeCompacted(results: readonly Compacted[], isWhole: boolean): string {
  const rewritten = results.filter(({ before, after }) => before !== after || (isWhole && before > 0));
  if (rewritten.length === 0) return "No table needed merging.";
  const rows = rewritten.map(({ table, before, after }) => [table, before, after]);
  return textTable(["table", "files before", "after"], rows);
}

export function describeExpired({ snapshots, files, bytes }: Expired): string {
  const size = `${(bytes / MEGABYTE).toFixed(1)} MB`;
  return `Expired ${counted(snapshots, "snapshot")}, and removed ${counted(files, "file")} of ${size}.`;
}
