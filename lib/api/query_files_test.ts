import assert from "node:assert/strict";
import { add, build, head, input } from "../../testing/models.ts";
import { TestShop } from "../../testing/shop.ts";
import { sql } from "../engine/sql.ts";
import { open, pl } from "../mod.ts";
import { model } from "../model/model.ts";
import { DISPLAY } from "../present/display.ts";

Deno.test("a notebook's queries", async (t) => {
  using folder = new TestShop();
  const copy = model({ ...head, name: "gold.fact_copy", query: sql`select * from ${input}` });
  await build(folder, [copy], add(["a", 1]));
  const shop = await open({ workspace: folder.root });
  const errorOf = (query) => shop.frame(query).then(assert.fail, (error) => error);

  await t.step("give money as exact text, or as floats when asked", async () => {
    const query = "select cast(19.99 as decimal(18, 4)) as amount";
    assert.deepEqual((await shop.frame(query)).row(0), ["19.9900"]);
    assert.deepEqual((await shop.frame(query, { money: "float" })).row(0), [19.99]);
    assert.deepEqual((await shop.lazy(query, { money: "float" })).collectSync().row(0), [19.99]);
    await assert.rejects(shop.frame(query, { money: "double" }), /"decimal" or "float", found double/);
  });

  await t.step("give shares that add up to 1 only as floats, as the manual warns", async () => {
    const query = "select cast(1 as decimal(18, 4)) as revenue from range(3)";
    const total = pl.col("revenue").div(pl.col("revenue").sum()).sum();
    assert.deepEqual((await shop.frame(query)).select(total).row(0), ["0.9999"]);
    assert.deepEqual((await shop.frame(query, { money: "float" })).select(total).row(0), [1]);
  });

  await t.step("give an interval as a duration, which shows as one", async () => {
    const frame = await shop.frame(
      "select timestamp '2026-01-03 01:00:01.5' - timestamp '2026-01-01' as wait",
    );
    assert.equal(frame.getColumn("wait").dtype.variant, "Duration");
    assert.deepEqual(frame.row(0), [49 * 3_600_000 + 1500]);
    assert.match(frame[DISPLAY]()["text/plain"], /^2d 1h 1\.5s$/m);
  });

  await t.step("take no column's name for a pattern", async () => {
    assert.deepEqual((await shop.frame(`select 'a' as id, interval 1 second as "*"`)).row(0), ["a", 1000]);
  });

  await t.step("can show the tables", async () => {
    const tables = (await shop.frame("SHOW tables;")).toRecords();
    assert.deepEqual(tables.find(({ name }) => name === "gold.fact_copy"), {
      name: "gold.fact_copy",
      rows: 1,
    });
  });

  await t.step("see the rows that came since the last query of that table", async () => {
    const rows = async () => (await shop.frame("gold.fact_copy")).height;
    assert.equal(await rows(), 1);
    await build(folder, [copy], add(["b", 2]));
    assert.equal(await rows(), 2);
  });

  await t.step("may end in a semicolon and a comment", async () => {
    assert.deepEqual((await shop.frame("select ';' as mark; -- done")).row(0), [";"]);
  });

  for (const typed of ["gold.fact_cpy", "fact_copy", "gld.fact_copy", "silver.fact_copy", "t_cop"]) {
    await t.step(`offer one of our tables for ${typed}`, async () => {
      const { message } = await errorOf(`select * from ${typed}`);
      assert.match(message, /does not exist\. Did you mean gold\.fact_copy\?/);
    });
  }

  const mistakes = {
    "an unknown column": [
      "select\n  /* two\n  lines */ id,\n  amont\nfrom gold.fact_copy",
      "LINE 4:   amont\n          ^",
    ],
    "bad syntax": ["select 1 frm x", "LINE 1: select 1 frm x\n                     ^"],
    "a bad value": [
      "select cast(id as int) from gold.fact_copy",
      "LINE 1: select cast(id as int) from gold.fact_copy\n               ^",
    ],
    "a mistake beside a helper": ["select divide(1, 3, 2), amont", "\n\nselect divide(1, 3, 2), amont"],
  };
  for (const [mistake, [query, ending]] of Object.entries(mistakes)) {
    await t.step(`show only the user's SQL for ${mistake}`, async () => {
      const { stack } = await errorOf(query);
      assert.ok(stack.endsWith(ending), stack);
      assert.doesNotMatch(stack, /select \* from \(|limit 0|parquet|\.ts/);
    });
  }
});
