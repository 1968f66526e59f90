import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { CommitConflict } from "./catalog.ts";
import { fruit, rowsOf, TestLake, trees } from "../../testing/lake.ts";

Deno.test("tables appear together at the commit, and not before", async () => {
  await using lake = await TestLake.create();
  const writer = await lake.open();
  for (const spec of [fruit, trees]) await lake.store(writer).append(spec, rowsOf("(1, 'plum')"));
  assert.deepEqual((await lake.open()).names("TABLE"), []);
  await writer.commit("run");
  assert.deepEqual((await lake.open()).names("TABLE"), ["silver.fruit", "silver.trees"]);
});

for (const [what, existing] of [["change", [[0, "fig"]]], ["create", []]]) {
  Deno.test(`of two writers that ${what} one table, the second publishes nothing at all`, async () => {
    await using lake = await TestLake.create();
    if (existing.length > 0) await lake.append(fruit, rowsOf("(0, 'fig')"));
    const second = await lake.open();
    for (const spec of [trees, fruit]) await lake.store(second).append(spec, rowsOf("(2, 'pear')"));
    await lake.append(fruit, rowsOf("(1, 'apple')"));
    await assert.rejects(
      second.commit("run"),
      (error) => error instanceof CommitConflict && error.message.includes("silver.fruit"),
    );
    assert.deepEqual((await lake.open()).names("TABLE"), ["silver.fruit"]);
    assert.deepEqual(await lake.read(fruit), [...existing, [1, "apple"]]);
  });
}

Deno.test("a lake of a newer format is neither opened nor written", async () => {
  await using lake = await TestLake.create();
  await lake.append(fruit, rowsOf("(1, 'apple')"));
  const writer = await lake.open();
  await lake.store(writer).append(fruit, rowsOf("(2, 'pear')"));
  const path = `${lake.root}/catalog.db`;
  const database = new DatabaseSync(path);
  database.exec(
    "update iceberg_namespace_properties set property_value = '99' where property_key = 'tillhouse.format-version'",
  );
  database.close();
  const before = await Deno.readFile(path);
  await assert.rejects(lake.open(), /format version 99.*Upgrade Tillhouse/);
  await assert.rejects(writer.commit("run"), /format version 99/);
  assert.deepEqual(await Deno.readFile(path), before);
});
