/** The pipeline on an order export, with four lines to an order and a discount on every fifth order. */
import { join } from "node:path";
import { DuckDb } from "../lib/engine/duckdb/duckdb.ts";
import { quoteText } from "../lib/engine/sql.ts";
import { count } from "../lib/present/format.ts";
import { SETTINGS_FILE } from "../lib/workspace/settings.ts";
import { type Measure, timed } from "./measure.ts";
import { runPipeline } from "./runners.ts";

/** Writes the lines from `first` up to `end` of a history of `lines`, and gives the file's path. */
export async function writeOrders(
  workspace: string,
  lines: number,
  first: number,
  end: number,
): Promise<string> {
  const folder = join(workspace, "data", "landing", "orders");
  const path = join(folder, `from_${first}.csv`);
  const target = quoteText(path);
  const customers = Math.ceil(lines / 10);
  await Deno.mkdir(folder, { recursive: true });
  await Deno.writeTextFile(join(workspace, SETTINGS_FILE), "currency: USD\nsettle_seconds: 0\n");
  await using duckdb = await DuckDb.open();
  await duckdb.run(`
    copy (
      with lines as (
        select
          range as line,
          range // 4 as sale,
          (hash(range // 4) % 1250) * 4 + range % 4 as product,
          hash(range // 4, 'buyer') % ${customers} as customer
        from range(${first}, ${end})
      )
      select
        100000 + sale as "Order Number",
        timestamp '2024-06-01' + to_seconds(sale * 4 * 63000000 // ${lines}) as "Order Date",
        'SKU-' || product as "SKU",
        'Article ' || product as "Product Name",
        1 + hash(line, 'units') % 4 as "Quantity",
        cast((199 + product * 37 % 9000) / 100 as decimal(9, 2)) as "Unit Price",
        case when sale % 5 = 0 then 2.50 else 0.00 end as "Order Discount",
        'buyer' || customer || '@example.com' as "Email",
        'Buyer ' || customer as "Customer Name",
        ['US', 'CA', 'GB', 'DE'][cast(1 + customer % 4 as int)] as "Country",
        case when sale % 50 = 1 then 'cancelled' else 'paid' end as "Status"
      from lines
    ) to ${target} (header)`);
  return path;
}

export async function benchOrders(workspace: string, lines: number): Promise<Measure[]> {
  const source = quoteText(await writeOrders(workspace, lines, 0, lines));
  const target = quoteText(join(workspace, "copy.parquet"));
  const copy = await timed(`DuckDB's copy to Parquet, ${count(lines)} lines`, async () => {
    await using duckdb = await DuckDb.open();
    await duckdb.run(`copy (select * from read_csv(${source}, all_varchar = true)) to ${target}`);
  });
  const first = await runPipeline(`first run, ${count(lines)} lines`, workspace);
  const added = Math.ceil(lines / 4000) * 4;
  await writeOrders(workspace, lines, lines, lines + added);
  const next = await runPipeline(`the next ${count(added)} lines`, workspace);
  return [
    copy,
    { ...first, against: copy, atMost: 10 },
    ...first.parts,
    { ...next, against: copy, atMost: 2 },
    ...next.parts,
  ];
}
