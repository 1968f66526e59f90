/** The dbt project's models as plain DuckDB statements that write Parquet, without its tests. */
import { globSync } from "node:fs";
import { basename, join } from "node:path";
import { DuckDBConnection } from "@duckdb/node-api";
import { quoteText } from "../../lib/engine/sql.ts";

const REF = /\{\{ ref\('(\w+)'\) \}\}/g;
const LANDING = /'\{\{ env_var\("PEER_LANDING"\) \}\}([^']*)'/g;
const VIEW = "{{ config(materialized = 'view') }}";

const [landing, out] = Deno.args;
const unbuilt = new Map(
  globSync("models/*/*.sql", { cwd: import.meta.dirname }).sort()
    .map((path) => [basename(path, ".sql"), Deno.readTextFileSync(join(import.meta.dirname!, path))]),
);
const duckdb = await DuckDBConnection.create();
const spillFolder = quoteText(join(out, "spill"));
await duckdb.run(`set temp_directory = ${spillFolder}`);

async function build(name: string): Promise<void> {
  const model = unbuilt.get(name);
  if (!model) return;
  unbuilt.delete(name);
  for (const [, input] of model.matchAll(REF)) await build(input);
  const query = model.replace(VIEW, "").replaceAll(REF, "$1")
    .replaceAll(LANDING, (_, files) => quoteText(landing + files));
  if (model.includes(VIEW)) return void await duckdb.run(`create view ${name} as ${query}`);
  // Of two versions of a sale the later line wins, so this one table keeps its order.
  const isOrdered = name === "landed_sales";
  const columns = isOrdered ? "*, file_row_number as rowid" : "*";
  const file = quoteText(join(out, `${name}.parquet`));
  await duckdb.run(`
    set preserve_insertion_order = ${isOrdered};
    copy (${query}) to ${file} (dictionary_size_limit 4000, write_bloom_filter false);
    create view ${name} as select ${columns} from ${file}`);
}

for (const name of unbuilt.keys()) await build(name);
