import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { appendFileSync, existsSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { task } from "../../../testing/tasks.ts";
import { sql } from "../../engine/sql.ts";
import { specOf } from "../../lake/table.ts";
import { storageOf } from "../../workspace/storage.ts";
import { openLake } from "../session.ts";
import { inStage } from "../stages.ts";
import { compactStage } from "../upkeep.ts";
import { repairLake } from "./repair.ts";
import { SECOND_DELIVERY, Trial } from "../../../testing/waiting_delivery.ts";
import { verifyLake } from "./verify.ts";

const [[SECOND, SECOND_LINES]] = Object.entries(SECOND_DELIVERY);
const BRONZE = "bronze.retail_sales_transactions";

const tableOf = async (shop, name) => await (await openLake(await shop.session())).table(name);
const fileOf = async (shop, name) => (await tableOf(shop, name)).files[0].path;
const faultsOf = async (shop) => (await verifyLake(await shop.session())).flatMap(({ faults }) => faults);

/** Commits other rows for a table, behind the back of every check. */
async function tamper(shop, name, rowsFrom) {
  const spec = specOf(await tableOf(shop, name));
  await inStage(await shop.session(), "tamper", (store) => store.replace(spec, rowsFrom(spec)), () => 0);
}

Deno.test("damage", async (t) => {
  using trial = await Trial.prepare();

  for (
    const [how, spoil] of [["missing", Deno.removeSync], ["cut short", (path) => truncateSync(path, 100)]]
  ) {
    await t.step(
      `a bronze file that is ${how} stops the run by name, and is repaired from the landing folder`,
      async () => {
        using shop = trial.shop();
        const path = await fileOf(shop, BRONZE);
        spoil(path);
        await assert.rejects(
          shop.run(),
          ({ message }) => message.includes(path) && /verify --repair/.test(message),
        );
        assert.equal(await trial.stateOf(shop), "old");
        assert.deepEqual(await repairLake(await shop.session()), [path]);
        await trial.assertUndisturbed(shop);
      },
    );
  }

  await t.step(
    "verify names damaged silver and gold, which --repair rebuilds without the landing folder",
    async () => {
      using shop = trial.shop();
      await shop.run();
      Deno.removeSync(shop.landing("retail"), { recursive: true });
      const paths = [await fileOf(shop, "silver.retail_branches"), await fileOf(shop, "gold.fact_sales")];
      for (const path of paths) Deno.writeFileSync(path, Deno.readFileSync(path).fill(255, 4, 60));
      const failed = await task("verify", "--workspace", shop.root);
      assert.deepEqual([failed.code, paths.filter((path) => failed.stdout.includes(path))], [1, paths]);
      const repaired = await task("verify", "--workspace", shop.root, "--repair");
      assert.deepEqual([repaired.code, repaired.stdout.match(/^ok /gm).length], [0, 3]);
      await shop.run(); // back to the as-of day of the trial
      await trial.assertUndisturbed(shop);
    },
  );

  await t.step(
    "a changed byte that still decodes is found, is never copied on, and is repaired",
    async () => {
      using shop = trial.shop();
      await shop.run();
      const path = await fileOf(shop, BRONZE);
      const bytes = Buffer.from(Deno.readFileSync(path));
      bytes.write("B", bytes.indexOf("Kettle"));
      Deno.writeFileSync(path, bytes);
      assert.deepEqual(
        await shop.values(`select distinct product_name from ${BRONZE} where product_name like 'Be%'`),
        [["Bettle"]],
      );
      assert.deepEqual(await faultsOf(shop), [`${path} has changed since it was written`]);
      await assert.rejects(compactStage(await shop.session(), {}), /has changed since[^]*verify --repair/);
      await assert.rejects(shop.run({ fullRefresh: true }), /has changed since[^]*verify --repair/);

      const older = `${shop.root}/data/backups/tillhouse-20200101-000000-aaaa.tar.gz`;
      Deno.mkdirSync(dirname(older), { recursive: true });
      Deno.writeTextFileSync(older, "");
      const saved = await task("backup", "--workspace", shop.root);
      assert.match(saved.stderr, /no older one was removed[^]*has changed since[^]*verify --repair/);
      assert.deepEqual([saved.code, existsSync(older)], [1, true]);

      assert.deepEqual(await repairLake(await shop.session()), [path]);
      await trial.assertUndisturbed(shop);
    },
  );

  await t.step("bronze that the landing folder cannot replace is left as it is", async () => {
    using shop = trial.shop();
    const path = await fileOf(shop, BRONZE);
    Deno.removeSync(path);
    shop.drop({ "retail/small/sales_transactions.csv": SECOND_LINES });
    await assert.rejects(
      repairLake(await shop.session()),
      /lost rows of retail\/small\/sales_transactions.csv.*backup/,
    );
    assert.equal(await fileOf(shop, BRONZE), path);
  });

  await t.step("verify finds a changed value in gold, and a row lost from bronze", async () => {
    using shop = trial.shop();
    await tamper(
      shop,
      "gold.daily_sales",
      (table) => sql`select * replace (units + 1 as units) from ${table}`,
    );
    assert.deepEqual(await faultsOf(shop), ["gold.daily_sales has other values than a rebuild"]);
    await tamper(shop, BRONZE, (table) => sql`from ${table} where _line > 2`);
    assert.ok(
      (await faultsOf(shop)).includes(
        `retail/small/sales_transactions.csv had 4 rows, and ${BRONZE} holds 3`,
      ),
    );
  });

  await t.step(
    "of a landing file cut in mid-row, that row is held back until the whole file comes",
    async () => {
      using shop = trial.shop().drop({ [SECOND]: SECOND_LINES.join("\n").replace(/7,no,Cash,$/, "") });
      await shop.run();
      assert.deepEqual(await shop.values("select file, line from audit.quarantine"), [[SECOND, 5]]);
      await shop.drop(SECOND_DELIVERY).run();
      assert.deepEqual(
        await shop.values(
          "select sum(net_amount), (select count(*) from audit.quarantine) from gold.fact_sales",
        ),
        [["173.9300", 0]],
      );
    },
  );

  const changes = {
    grows: (path) => appendFileSync(path, `${SECOND_LINES[1]}\n`),
    shrinks: (path) => truncateSync(path, 300),
    goes: (path) => Deno.removeSync(path),
  };
  for (const [verb, change] of Object.entries(changes)) {
    await t.step(`a landing file that ${verb} while it is read is left for the next run`, async () => {
      using shop = trial.shop();
      const disk = storageOf(shop.root), { prepare } = disk;
      disk.prepare = (folder) => { // the engine is about to read the rows
        disk.prepare = prepare;
        change(shop.landing(SECOND));
        return prepare(folder);
      };
      const { arrived, growing } = await shop.run();
      assert.deepEqual([arrived, growing, await trial.stateOf(shop)], [[], [SECOND], "old"]);
      await shop.drop(SECOND_DELIVERY).run();
      await trial.assertUndisturbed(shop);
    });
  }
});
