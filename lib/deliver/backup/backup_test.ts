import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { task } from "../../../testing/tasks.ts";
import { buildLayers, inStage, reviewStage } from "../../pipeline/stages.ts";
import { TestShop } from "../../../testing/shop.ts";
import { ordersOf, times } from "../../../testing/samples/orders.ts";
import { verify } from "./archive.ts";

Deno.test("backups", async (t) => {
  using shop = new TestShop({ currency: "EUR" });
  const { run } = await shop.drop({ "orders/1.csv": ordersOf({ A: [...times(9, 1), 50] }) }).run();
  await reviewStage(await shop.session(), {
    saleKeys: ["orders:orders:10:A:1"],
    status: "REVIEWED",
    note: "asked",
  });
  const folder = join(shop.root, "data/backups");
  const recent = `tillhouse-${run}.tar.gz`;
  shop.drop({
    "../backups/tillhouse-20200101-000000-aaaa.tar.gz": "old",
    [`../backups/${recent}`]: "recent",
    "../backups/mine.tar.gz": "x",
    "../../.env": "SECRET=1",
  });
  const original = await shop.contents(/./);
  let archive;

  await t.step(
    "one made during a run holds no secret and nothing uncommitted, and only old ones are removed",
    async () => {
      await assert.rejects(inStage(await shop.session(), "gold", async (store) => {
        await buildLayers(store, true, "gold");
        archive = (await task("backup", "--workspace", shop.root)).stdout.match(/verified (.*), with/)[1];
        throw new Error("the run fails");
      }));
      assert.deepEqual(globSync("*", { cwd: folder }).filter((name) => !archive.endsWith(name)).sort(), [
        "mine.tar.gz",
        recent,
      ]);
      assert.deepEqual(
        Object.keys((await verify(archive)).files).filter((name) => !name.startsWith("data/lake/")),
        ["tillhouse.yml"],
      );
    },
  );

  using copy = new TestShop();
  await t.step(
    "a restored workspace equals the original, table for table, with its history and reviews",
    async () => {
      const { code, stderr } = await task("restore", "--workspace", copy.root, archive);
      assert.equal(code, 0, stderr);
      Deno.removeSync(join(shop.root, "data/lake"), { recursive: true });
      assert.deepEqual(await copy.contents(/./), original);
      assert.deepEqual(await copy.values("select status from gold.anomalies", run), [["NEW"]]);
      await copy.assertEqualsRebuild();
    },
  );

  await t.step("an existing lake needs --replace, and a damaged archive changes nothing", async () => {
    assert.match(
      (await task("restore", "--workspace", copy.root, archive)).stderr,
      /has a lake. Add --replace/,
    );
    const bytes = Deno.readFileSync(archive);
    for (
      const damaged of [
        bytes.subarray(0, -2000),
        bytes.map((byte, at) => at === bytes.length >> 1 ? ~byte : byte),
      ]
    ) {
      Deno.writeFileSync(join(folder, "damaged"), damaged);
      const { code, stderr } = await task(
        "restore",
        "--workspace",
        copy.root,
        "--replace",
        join(folder, "damaged"),
      );
      assert.deepEqual([code, /is damaged/.test(stderr)], [1, true], stderr);
    }
    assert.equal((await task("restore", "--workspace", copy.root, "--replace", archive)).code, 0);
    assert.deepEqual(await copy.contents(/./), original);
  });
});
