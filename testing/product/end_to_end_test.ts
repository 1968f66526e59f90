import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pl from "nodejs-polars";
import { AS_OF, TestShop } from "../shop.ts";
import { SMALL_DELIVERY, task } from "../tasks.ts";

const SMALL_SALES = `select order_id, quantity, net_amount, offer from gold.fact_sales
  where order_id like 'small-%' order by order_id`;

Deno.test("the tasks take a shop from generated files to queries and exports", async (test) => {
  using shop = new TestShop();
  const call = (name, ...args) => task(name, "--workspace", shop.root, ...args);
  const output = async (...args) => {
    const { code, stdout, stderr } = await call(...args);
    assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
    return stdout;
  };
  const read = (path) => readFileSync(join(shop.root, path), "utf8");
  const landed = () =>
    globSync("data/landing/**/*.{csv,jsonl}", { cwd: shop.root }).filter((path) => !path.includes("lunch"));
  const landedRows = () =>
    landed().reduce(
      (rows, path) => rows + read(path).trimEnd().split("\n").length - Number(path.endsWith(".csv")),
      0,
    );
  let firstRun, firstRows, firstFiles;

  await test.step("the pipeline reads every generated row, and writes the report", async () => {
    await output("generate", "--scale", "0.05", "--as-of", AS_OF);
    const summary = await output("pipeline", "--as-of", AS_OF);
    [firstRun, firstRows, firstFiles] = [summary.match(/^Run +(\S+)/m)[1], landedRows(), landed().length];
    assert.match(
      summary,
      new RegExp(`^New +${firstRows.toLocaleString("en-US")} rows in ${firstFiles} files`, "m"),
    );
    assert.ok(summary.includes(join(shop.root, "reports/index.html")));
    assert.match(read("reports/index.html"), /<svg.*Generated demo data as of 2026-06-01/s);
  });

  await test.step("the next run reads only new files, and exits with 3 for the one that it refuses", async () => {
    await output("generate", "--append");
    shop.drop(SMALL_DELIVERY).drop({ "retail/lunch.csv": ["dish,price", "soup,4"] });
    const { code, stdout, stderr } = await call("pipeline", "--as-of", "2026-06-01T01:00:00Z");
    assert.equal(code, 3, stderr);
    assert.match(stderr, /Refused .*lunch\.csv/);
    assert.match(
      stdout,
      new RegExp(`^New +${landedRows() - firstRows} rows in ${landed().length - firstFiles} files`, "m"),
    );
    assert.match(read("data/exports/b2b/agent_product_units_2026-06-01.csv"), /^"Doe, Jo",'=1\+1,3$/m);
  });

  await test.step("sql prints a table, CSV or JSON", async () => {
    assert.deepEqual((await output("sql", SMALL_SALES)).split("\n"), [
      "order_id  quantity  net_amount  offer",
      "--------  --------  ----------  -----",
      "small-1          3     27.0000      2",
      "small-2          2     39.9800",
      "small-3          1     19.9900",
      "",
    ]);
    assert.equal(
      await output("sql", "--format", "csv", SMALL_SALES),
      "order_id,quantity,net_amount,offer\nsmall-1,3,27.0000,2\nsmall-2,2,39.9800,\nsmall-3,1,19.9900,\n",
    );
    assert.deepEqual(JSON.parse(await output("sql", "--format", "json", `${SMALL_SALES} limit 2`)), [
      { order_id: "small-1", quantity: 3, net_amount: 27, offer: 2 },
      { order_id: "small-2", quantity: 2, net_amount: 39.98, offer: null },
    ]);
  });

  await test.step("sql --at reads an earlier run", async () => {
    const query =
      `select sum(rows_read) as rows, (select count(*) from (${SMALL_SALES})) as small from audit.ledger`;
    assert.equal(
      await output("sql", "--format=csv", "--at", firstRun, query),
      `rows,small\n${firstRows},0\n`,
    );
  });

  await test.step("sql refuses to write", async () => {
    const path = join(shop.root, "copied.csv");
    for (const query of ["delete from gold.fact_sales", `select 1; copy (select 1) to '${path}'`]) {
      const { code, stdout } = await call("sql", query);
      assert.deepEqual([code, stdout], [2, ""]);
    }
    assert.throws(() => Deno.statSync(path), Deno.errors.NotFound);
  });

  await test.step("export writes the dump of a period, with both its ends", async () => {
    await output("export", "--from", "2020-01-10", "--to", "2020-01-31");
    assert.equal(
      read("data/exports/b2b/agent_product_units_2020-01-10_2020-01-31.csv"),
      `sales_agent_name,product_name,total_sold_units\n"Doe, Jo",'=1+1,3\n"Doe, Jo",Kettle,2\n`,
    );
  });

  await test.step("export writes a table: defused as CSV, untouched as Parquet", async () => {
    await output("export", "dim_product");
    await output("export", "gold.dim_product", "--format", "parquet");
    const nameIn = (frame) =>
      frame.filter(pl.col("product_id").cast(pl.Utf8).eq(pl.lit("901"))).getColumn("product_name").toArray();
    const path = join(shop.root, "data/exports/gold/dim_product");
    const [csv, parquet] = [pl.readCSV(`${path}.csv`), pl.readParquet(`${path}.parquet`)];
    assert.deepEqual([nameIn(csv), nameIn(parquet)], [["'=1+1"], ["=1+1"]]);
    assert.equal(csv.height, parquet.height);
  });
});
