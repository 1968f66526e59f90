import assert from "node:assert/strict";
import { join } from "node:path";
import { SMALL_DELIVERY } from "../../testing/tasks.ts";
import { startService, withEnv } from "../services/temporary.ts";
import { openLake } from "../pipeline/session.ts";
import { buildLayers, inStage } from "../pipeline/stages.ts";
import { TestShop } from "../../testing/shop.ts";
import { storageOf } from "../workspace/storage.ts";

const UNITS = "select sum(quantity) from gold.fact_sales";

Deno.test("a lake in S3 with its catalog in Postgres", async (t) => {
  await using s3 = await startService("s3");
  await using postgres = await startService("postgres");
  using shop = new TestShop();
  await shop.drop(SMALL_DELIVERY).run();
  using _env = withEnv({ ...s3.env, ...postgres.env });
  const settings = { lake: "s3://tillhouse/lake" };
  shop.configure(settings);
  const stage = async (workspace, work) => inStage(await workspace.session(), "gold", work, () => 0);

  await t.step("a laptop's lake moves there once its files are copied", async () => {
    await assert.rejects(shop.run(), /Cannot use s3:\/\/tillhouse\/lake\/.*does not exist/);
    const folder = join(shop.root, "data/lake");
    for (const { name } of await storageOf(folder).list(folder)) {
      await storageOf(settings.lake).write(
        `${settings.lake}/${name}`,
        await Deno.readFile(join(folder, name)),
      );
    }
    assert.deepEqual((await shop.run()).arrived, []);
    await Deno.remove(folder, { recursive: true });
    assert.deepEqual(await shop.values(UNITS), [[6]]);
  });

  await t.step("of two machines that work at once, the second to commit publishes nothing", async () => {
    using other = new TestShop(settings);
    const empty = (store) =>
      store.lake.table("gold.fact_sales").then((table) => store.lake.put({ ...table, files: [] }));
    const overtaken = stage(shop, async (store) => {
      await empty(store);
      await stage(other, () => Promise.resolve());
    });
    await assert.rejects(overtaken, /Another writer changed audit.runs/);
    assert.deepEqual(await other.values(UNITS), [[6]]);
  });

  const version = async () => (await (await openLake(await shop.session())).table("gold.fact_sales")).version;
  const before = await version();

  await t.step("a catalog that goes away in mid-run is named, without its password", async () => {
    const lost = stage(shop, async (store) => {
      await buildLayers(store, true, "gold");
      await postgres.host.down();
    });
    const password = new URL(postgres.env.TILLHOUSE_CATALOG_URL).password;
    await assert.rejects(
      lost,
      ({ message }) =>
        /Postgres at 127.0.0.1.*TILLHOUSE_CATALOG_URL/.test(message) && !message.includes(password),
    );
    await postgres.up();
    assert.equal(await version(), before);
  });

  await t.step("a bucket that stops answering in mid-run is named, and no table moves", async () => {
    const { processes: [{ pid }] } = JSON.parse(await Deno.readTextFile(join(s3.host.folder, "state.json")));
    // Only this step waits so briefly: on a busy machine, the server needs longer for a commit of every table.
    shop.configure({ ...settings, timeout_seconds: 6 });
    let wasStopped = false;
    const lost = stage(shop, async (store) => {
      await buildLayers(store, true, "silver");
      Deno.kill(pid, "SIGSTOP");
      wasStopped = true;
      await buildLayers(store, true, "gold");
    });
    await assert.rejects(lost, /127.0.0.1/).finally(() => Deno.kill(pid, "SIGCONT"));
    assert.ok(wasStopped, "The stage failed while the bucket still answered.");
    shop.configure(settings);
    assert.equal(await version(), before);
  });
});
