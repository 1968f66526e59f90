import { join } from "node:path";
import { fieldNames } from "../../engine/engine.ts";
import { name, names, raw, sql } from "../../engine/sql.ts";
import type { Extract } from "./extract.ts";

/** A row on its way to bronze. An absent or empty field is null there. */
export interface SpooledRow {
  line: number;
  fields: readonly (string | undefined)[];
  problem?: string;
  extra?: string;
}

/** Writes rows as a regular CSV file in `scratch`, for the engine to read in place of the original. */
export async function spool(
  batches: AsyncIterable<readonly SpooledRow[]> | Iterable<readonly SpooledRow[]>,
  scratch: string,
  width: () => number,
): Promise<Pick<Extract, "rows" | "isLocal" | "query">> {
  const path = join(scratch, `${crypto.randomUUID()}.csv`);
  const quoted = (field?: string): string => field ? `"${field.replaceAll('"', '""')}"` : "";
  let rows = 0;
  let hasQuotedBreaks = false;
  async function* lines(): AsyncGenerator<Uint8Array> {
    for await (const batch of batches) {
      const texts = batch.map(({ line, problem, extra, fields }) =>
        `${line},${quoted(problem)},${quoted(extra)},${Array.from(fields, quoted).join(",")}`
      );
      rows += texts.length;
      hasQuotedBreaks ||= texts.some((text) => /[\r\n]/.test(text));
      if (texts.length > 0) yield new TextEncoder().encode(`${texts.join("\n")}\n`);
    }
  }
  await Deno.writeFile(path, ReadableStream.from(lines()));
  const columns = [
    sql`cast(c0 as long) as _line`,
    sql`c1 as _problem`,
    sql`c2 as _extra`,
    ...names(fieldNames(width(), 3)).map((field, at) => {
      const alias = name(`c${at}`);
      return sql`${field} as ${alias}`;
    }),
  ];
  const file = {
    format: "csv",
    path,
    delimiter: ",",
    hasCr: false,
    width: Math.max(1, width()) + 3,
    hasQuotedBreaks,
  } as const;
  return {
    rows,
    isLocal: true,
    async query(engine) {
      const relation = raw(await engine.scanFile(file));
      return sql`select ${columns} from ${relation} as spooled`;
    },
  };
}
