/** A notebook's queries, each saved as a Parquet file for polars to read. */
import { isDeepStrictEqual } from "node:util";
import { DuckDb } from "../engine/duckdb/duckdb.ts";
import { exactPath } from "../engine/duckdb/parquet.ts";
import type { ColumnMasks } from "../engine/duckdb/user_query.ts";
import { type Context, quoteName, quoteText } from "../engine/sql.ts";
import type { Lake } from "../lake/lake.ts";
import { pl, scanFrame } from "../present/frames.ts";
import { runUserQuery } from "../warehouse/user_sql.ts";
import { digest } from "../workspace/digest.ts";
import { UsageError, withoutStack } from "../workspace/errors.ts";
import type { Settings } from "../workspace/settings.ts";

export interface FrameOptions {
  /** `float` gives every decimal column as floats, for statistics. Their sums are no longer exact. */
  money?: "decimal" | "float";
}

/** After a longer query DuckDB is closed, since it would hold on to much memory. */
const QUICK_MS = 1000;

/** Starting DuckDB takes as long as most of a report's queries do, so the last one is kept for the next query. */
let spare: { duckdb: DuckDb; settings: Settings } | undefined;
let folder: string | undefined;

/** The result as a lazy frame over a new file, which lasts until the process ends. */
export async function saveQuery(
  lake: Lake,
  context: Context,
  tableOrQuery: string,
  { money = "decimal" }: FrameOptions,
  masks?: ColumnMasks,
): Promise<{ path: string; frame: pl.LazyDataFrame }> {
  if (money !== "decimal" && money !== "float") {
    throw withoutStack(
      new UsageError(`Expected the option money to be "decimal" or "float", found ${money}.`),
    );
  }
  const { settings } = context;
  const path = `${folder ??= temporaryFolder()}/${crypto.randomUUID()}.parquet`;
  const duckdb = isDeepStrictEqual(spare?.settings, settings) ? swapSpare()! : await DuckDb.open(settings);
  const start = performance.now();
  try {
    const isTable = /^\s*[\w.]+\s*$/.test(tableOrQuery);
    const query = isTable ? `select * from ${tableOrQuery}` : tableOrQuery;
    return await runUserQuery({ duckdb, lake, context, masks }, query, async (prepared) => {
      // Describing a query spares the optimizer's work, which even a limit of no rows does not.
      const described = (await duckdb.run(`describe ${prepared}`)).getRows();
      const types = described.map(([, type]) => String(type));
      const columns = described.map(([name], at) => {
        const column = quoteName(String(name));
        const value = storable(column, types[at], money);
        return `${value} as ${column}`;
      }).join(", ");
      const target = quoteText(path);
      await duckdb.run(`copy (select ${columns} from (${prepared})) to ${target} (format parquet)`);
      const durations = types.flatMap((type, at) =>
        type === "INTERVAL" ? [pl.nth(at).cast(pl.Duration("ms"))] : []
      );
      return { path, frame: scanFrame(path).withColumns(...durations) };
    });
  } finally {
    const surplus = performance.now() - start < QUICK_MS ? swapSpare({ duckdb, settings }) : duckdb;
    await surplus?.[Symbol.asyncDispose]();
  }
}

/** The file of each kept result, by the query and the state of the lake that it read. */
const kept = new Map<string, Promise<{ path: string }>>();

/** SQL that reads a query's result, which is saved only once for each state of the lake. `at` names an earlier one. */
export async function keepQuery(lake: Lake, context: Context, query: string, at?: string): Promise<string> {
  const key = digest(query, lake.root, lake.pointers(), at);
  if (!kept.has(key)) kept.set(key, saveQuery(lake, context, query, {}));
  try {
    const file = exactPath((await kept.get(key)!).path);
    return `read_parquet(${file}, hive_partitioning = false)`;
  } catch (error) {
    kept.delete(key);
    throw error;
  }
}

/** A column in a type that reaches polars whole. */
function storable(column: string, type: string, money: FrameOptions["money"]): string {
  // DuckDB's sums of whole numbers have 128 bits, which Parquet would store as floats.
  if (type === "HUGEINT") return `cast(${column} as bigint)`;
  // Polars cannot read Parquet's own intervals.
  if (type === "INTERVAL") return `epoch_ms(${column})`;
  return money === "float" && /^DECIMAL\(\d+,\d+\)$/.test(type) ? `cast(${column} as double)` : column;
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
