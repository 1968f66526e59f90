/** Writes the file that the flags of `deno task export` ask for. */
import { join } from "node:path";
import { b2bPath, dumpB2b, periodOf } from "../deliver/b2b.ts";
import type { Dump, DumpFormat } from "../deliver/dump.ts";
import { exportTable } from "../deliver/export_table.ts";
import { lakeAt } from "../pipeline/history.ts";
import { type Session, withStore } from "../pipeline/session.ts";
import { localDate } from "../workspace/time.ts";

export interface ExportOptions {
  format: DumpFormat;
  from?: string;
  to?: string;
  /** The file to write, in place of the usual one under the exports folder. */
  out?: string;
}

/** The period ends on the as-of day unless `to` is given. */
export async function exportB2b(session: Session, { format, from, to, out }: ExportOptions): Promise<Dump> {
  const { exports, settings } = session.workspace;
  const period = periodOf(from, to ?? localDate(session.asOf, settings.timezone));
  const path = out ?? b2bPath(exports, period, format);
  await lakeAt(session);
  return await withStore(session, (store) => dumpB2b(store, period, path, format));
}

/** The table may be named without its `gold.` prefix. */
export async function exportGold(
  session: Session,
  table: string,
  { format, from, to, out }: ExportOptions,
): Promise<Dump> {
  const days = periodOf(from, to ?? "9999-12-31");
  const period = from || to ? days : undefined;
  const name = table.includes(".") ? table : `gold.${table}`;
  const path = out ?? join(session.workspace.exports, `${name.replace(".", "/")}.${format}`);
  await lakeAt(session);
  return await withStore(session, (store) => exportTable(store, name, { path, format, period }));
}
