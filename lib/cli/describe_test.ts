import assert from "node:assert/strict";
import { TestShop } from "../../testing/shop.ts";
import { SMALL_DELIVERY, task } from "../../testing/tasks.ts";
import { contextOf } from "../pipeline/session.ts";
import { graph } from "../warehouse/graph.ts";
import { describeOne, listTables, queryOf } from "./describe.ts";

Deno.test("describe", async (test) => {
  using shop = new TestShop();
  await shop.drop(SMALL_DELIVERY).run();
  const session = await shop.session();

  await test.step("lists the tables and views that have rows, and no others", async () => {
    const list = await listTables(session);
    assert.match(list, /^gold\.fact_sales +3 +One row per order line/m);
    assert.match(list, /^gold\.fact_online_sales +view/m);
    assert.doesNotMatch(list, /gold\.funnel/);
  });

  await test.step("shows a table's grain, inputs, columns, checks and query", async () => {
    const text = await describeOne(session, "daily_sales");
    assert.match(text, /^Grain +One row per currency and day with a sale\.$/m);
    assert.match(text, /^Inputs +gold\.fact_sales$/m);
    assert.match(text, /^revenue +money +Net sales, in all channels\.$/m);
    assert.match(text, /^ +\(date_key, currency\) is a unique key$/m);
    assert.match(text, /^ +group by date_key, currency$/m);
  });

  await test.step("shows a macro, and offers the nearest name for a mistyped one", async () => {
    assert.match(await describeOne(session, "sales_measures"), /sum\(lines\) as lines/);
    await assert.rejects(describeOne(session, "gold.daly_sales"), /Did you mean gold\.daily_sales\?/);
  });

  await test.step("says that no query builds a contract's table", async () => {
    await assert.rejects(queryOf(session, "silver.retail_branches"), /is not built by a query/);
  });

  await test.step("every model's query, run as a user's query, gives the rows of its table", async () => {
    const models = graph(contextOf(session)).filter(({ query }) => query);
    assert.ok(models.length > 40);
    for (const { name, columns } of models) {
      const list = Object.keys(columns).map((column) => `"${column}"`).join(", ");
      const queried = `select ${list} from (${await queryOf(session, name)}\n) as queried`;
      const stored = `select ${list} from ${name}`;
      const differences = await shop.values(
        `(${queried} except ${stored}) union all (${stored} except ${queried})`,
      );
      assert.deepEqual({ [name]: differences }, { [name]: [] });
    }
  });

  await test.step("what --sql prints runs as it is in the sql task", async () => {
    const printed = await task("describe", "gold.daily_sales", "--sql", "--workspace", shop.root);
    const { stdout } = await task("sql", printed.stdout, "--format", "csv", "--workspace", shop.root);
    assert.match(stdout, /^20200131,USD,2,3,59\.9700,/m);
  });

  await test.step("a valid query of DuckDB's keeps its meaning, though it uses a name of ours", async () => {
    const query = "with numbers(n) as (values (7)) select divide(n, 2) from numbers";
    assert.deepEqual(await shop.values(query), [[3]]);
  });
});
