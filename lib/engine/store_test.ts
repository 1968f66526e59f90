import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { fruit, rowsOf, TestLake, trees } from "../../testing/lake.ts";
import { flag, money, text } from "../lake/columns.ts";
import { compact } from "./compact.ts";
import { fromRowsOf, names, sql, unionOfAlike } from "./sql.ts";

/** Changes the lake in a commit of its own. */
async function commit(lake, change) {
  const writer = await lake.open();
  await change(lake.store(writer));
  await writer.commit("run");
}

Deno.test("ensuring a new table creates it without rows", async () => {
  await using lake = await TestLake.create();
  await commit(lake, (store) => store.ensureTable(fruit));
  assert.deepEqual((await lake.open()).names("TABLE"), ["silver.fruit"]);
  assert.deepEqual(await lake.read(fruit), []);
});

Deno.test("a table with rows", async (t) => {
  await using lake = await TestLake.create();
  await lake.append(fruit, rowsOf("(1, 'apple')"));
  await lake.append(fruit, rowsOf("(2, 'pear')"));
  const version = async () => (await lake.open()).version(fruit.name);
  const before = await version();

  await t.step("a union leaves out the queries of empty tables, and keeps its columns", async () => {
    const store = lake.store(await lake.open());
    const idsOf = (table) => fromRowsOf([table], sql`select id from ${table} as stored`);
    const union = unionOfAlike([idsOf(trees), idsOf(fruit), idsOf(trees)]);
    assert.doesNotMatch(await store.compile(union), /union/);
    assert.deepEqual(await store.rows(sql`select id from (${union}) order by id`), [{ id: 1 }, { id: 2 }]);
    const empty = unionOfAlike([idsOf(trees), idsOf(trees)]);
    assert.deepEqual(await store.rows(sql`select count(id) as ids from (${empty})`), [{ ids: 0 }]);
  });

  await t.step("ensuring it keeps its rows and its version", async () => {
    await commit(lake, (store) => store.ensureTable(fruit));
    assert.deepEqual(await lake.read(fruit), [[1, "apple"], [2, "pear"]]);
    assert.equal(await version(), before);
  });

  await t.step("compacting it leaves one file, with the same rows and version", async () => {
    await commit(lake, (store) => compact(store, fruit.name));
    assert.equal((await (await lake.open()).table(fruit.name)).files.length, 1);
    assert.deepEqual(await lake.read(fruit), [[1, "apple"], [2, "pear"]]);
    assert.equal(await version(), before);
  });

  await t.step("truncating it leaves no rows, under a new version", async () => {
    await commit(lake, (store) => store.truncate(fruit));
    assert.deepEqual(await lake.read(fruit), []);
    assert.notEqual(await version(), before);
  });
});

Deno.test("a data file that was altered but still decodes", async (t) => {
  await using lake = await TestLake.create();
  await lake.append(fruit, rowsOf("(1, 'apple'), (2, 'pear')"));
  const [{ path }] = (await (await lake.open()).table(fruit.name)).files;
  const bytes = Buffer.from(await Deno.readFile(path));
  bytes.write("ample", bytes.indexOf("apple"));
  await Deno.writeFile(path, bytes);

  await t.step("a removal refuses to rewrite it", async () => {
    const removal = commit(lake, (store) => store.remove(fruit, sql`(select 2 as id)`, ["id"]));
    await assert.rejects(removal, /has changed since it was written/);
  });

  await t.step("compaction refuses to rewrite it", async () => {
    const compaction = commit(lake, (store) => compact(store, fruit.name, { isWhole: true }));
    await assert.rejects(compaction, /has changed since it was written/);
  });
});

Deno.test("a large table's columns with one value", async (t) => {
  const columns = {
    word: text("The same word."),
    sentence: text("The same text, with a quote."),
    nothing: text("Always null."),
    is_true: flag("Always true."),
    zero: money("Always zero."),
    one: money("Always one."),
  };
  const table = { name: "silver.alike", columns };
  const listed = names(Object.keys(columns));
  await using lake = await TestLake.create();
  const append = (values, rows) =>
    commit(
      lake,
      (store) =>
        store.append(
          table,
          sql`select given.* from (values (${values})) as given (${listed}), numbers(${rows})`,
        ),
    );
  const distinctRows = async () => {
    const rows = await lake.store(await lake.open()).rows(sql`select distinct * from ${table} order by all`);
    return rows.map(Object.values);
  };
  const usual = ["USD", "it's so", null, true, "0.0000", "1.0000"];
  await append(usual, 100_000);

  await t.step("are not read, and keep their values and types", async () => {
    assert.match(await lake.store(await lake.open()).compile(table), /cast\('USD' as string\)/);
    assert.deepEqual(await distinctRows(), [usual]);
  });

  await t.step("are read again once one row differs, also by being null", async () => {
    const other = [null, "it's so", "some", false, "0.0001", "1.0000"];
    await append(other, 1);
    assert.deepEqual(await distinctRows(), [usual, other]);
  });
});
