import assert from "node:assert/strict";
import { sql } from "../engine/sql.ts";
import { open } from "../mod.ts";
import { model } from "../model/model.ts";
import { add, build, head, input } from "../../testing/models.ts";
import { TestShop } from "../../testing/shop.ts";

Deno.test("each of a notebook's queries sees its own lake, whatever ran before it or runs beside it", async () => {
  using folder = new TestShop();
  const [copy, later] = ["gold.copy", "gold.later"].map((name) =>
    model({ ...head, name, query: sql`select * from ${input}` })
  );
  await build(folder, [copy], add(["a", 1]));
  const now = await open({ workspace: folder.root });
  const then = now.at(new Date().toISOString());
  const ids = async (shop, table) => (await shop.frame(table)).getColumn("id").sort().toArray();
  assert.deepEqual(await ids(now, "gold.copy"), ["a"]);

  await build(folder, [copy, later], add(["b", 2]));
  assert.deepEqual(await ids(now, "gold.later"), ["a", "b"]);
  await assert.rejects(ids(then, "gold.later"), /later does not exist/);
  assert.deepEqual(
    await Promise.all([now, then, now, then].map((shop) => ids(shop, "gold.copy"))),
    [["a", "b"], ["a"], ["a", "b"], ["a"]],
  );
});
