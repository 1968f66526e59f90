/** A notebook's queries, each saved as a Parquet file for polars to read. */
import { DuckDb } from "../engine/duckdb/duckdb.ts";
import { type Context, quoteText } from "../engine/sql.ts";
import type { Lake } from "../lake/lake.ts";
import { runUserQuery } from "../warehouse/user_sql.ts";
import type { Settings } from "../workspace/settings.ts";

/** After a longer query DuckDB is closed, since it would hold on to much memory. */
const QUICK_MS = 200;

/** Starting DuckDB takes as long as most of a report's queries do, so the last one is kept for the next query. */
let spare: { duckdb: DuckDb; settings: Settings } | undefined;
let folder: string | undefined;

/** Gives the path of a new file, which lasts until the process ends. */
export async function saveQuery(lake: Lake, context: Context, tableOrQuery: string): Promise<string> {
  const { settings } = context;
  const path = `${folder ??= temporaryFolder()}/${crypto.randomUUID()}.parquet`;
  const duckdb = spare?.settings === settings ? swapSpare()! : await DuckDb.open(settings);
  const start = performance.now();
  try {
    const isTable = /^\s*[\w.]+\s*$/.test(tableOrQuery);
    const query = isTable ? `select * from ${tableOrQuery}` : tableOrQuery;
    await runUserQuery({ duckdb, lake, context }, query, async (prepared) => {
      // DuckDB's sums of whole numbers have 128 bits, which Parquet would store as floats.
      const whole = await duckdb.adapt(prepared, "HUGEINT", (column) => `cast(${column} as bigint)`);
      const target = quoteText(path);
      await duckdb.run(`copy (${whole}) to ${target} (format parquet)`);
    });
    return path;
  } finally {
    const surplus = performance.now() - start < QUICK_MS ? swapSpare({ duckdb, settings }) : duckdb;
    await surplus?.[Symbol.asyncDispose]();
  }
}

function swapSpare(next?: typeof spare): DuckDb | undefined {
  const duckdb = spare?.duckdb;
  spare = next;
  return duckdb;
}

function temporaryFolder(): string {
  const made = Deno.makeTempDirSync({ prefix: "tillhouse-frames-" });
  addEventListener("unload", () => {
    for (const path of spare ? [made, spare.duckdb.scratch] : [made]) {
      Deno.removeSync(path, { recursive: true });
    }
  });
  return made;
}
